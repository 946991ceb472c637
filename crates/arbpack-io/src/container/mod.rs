//! What a file is wrapped in: a compressed stream, a zip archive or a spreadsheet.

#[cfg(feature = "spreadsheets")]
mod ods;
#[cfg(feature = "spreadsheets")]
mod sheet;
#[cfg(feature = "spreadsheets")]
mod xlsx;
#[cfg(feature = "archives")]
mod zip;
#[cfg(feature = "archives")]
mod zstd;

use crate::error::{Error, ErrorKind, Result};
use crate::{Format, Options, limits};
use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::rc::Rc;

/// The bytes of the graph, and what the container says about them.
pub(crate) struct Unpacked<'a> {
    pub bytes: Box<dyn Read + 'a>,
    /// The name of the archive's member, or of the sheet.
    pub part: Option<String>,
    /// The format of a spreadsheet. Its bytes are CSV.
    pub spreadsheet: Option<Format>,
    /// A warning about the parts that were left out.
    pub skipped: Option<String>,
}

impl<'a> Unpacked<'a> {
    fn new(bytes: impl Read + 'a) -> Self {
        Self { bytes: Box::new(bytes), part: None, spreadsheet: None, skipped: None }
    }
}

/// The kind of archive that begins with these bytes.
pub(crate) fn archive_kind(start: &[u8]) -> Option<&'static str> {
    Some(match start {
        [0x1f, 0x8b, ..] => "gzip",
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', b'&', b'S', b'Y', ..] => "bzip2",
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => "xz",
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => "zstd",
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => "zip",
        _ => return None,
    })
}

#[cfg_attr(not(feature = "archives"), expect(unused_variables))]
pub(crate) fn open<'a>(reader: &'a mut dyn Read, options: &Options) -> Result<Unpacked<'a>> {
    const MAGIC_BYTES: usize = 10;
    let mut start = Vec::new();
    reader.take(MAGIC_BYTES as u64).read_to_end(&mut start).map_err(Error::io)?;
    // Asked again, a terminal would wait for a second end of input.
    let rest = reader.take(if start.len() < MAGIC_BYTES { 0 } else { u64::MAX });
    let (kind, bytes) = (archive_kind(&start), Cursor::new(start).chain(rest));
    let Some(kind) = kind else { return Ok(Unpacked::new(bytes)) };
    let packed = Rc::new(Cell::new(0));
    let bytes = Counted { bytes, count: packed.clone() };
    let bytes: Box<dyn Read> = match kind {
        "gzip" => Box::new(flate2::read::MultiGzDecoder::new(bytes)),
        #[cfg(feature = "archives")]
        "bzip2" => Box::new(bzip2::read::MultiBzDecoder::new(bytes)),
        #[cfg(feature = "archives")]
        "xz" => {
            let kibibytes = (limits::WINDOW_BYTES >> 10) as u32 + 1024;
            Box::new(lzma_rust2::XzReader::new_mem_limit(
                io::BufReader::new(bytes),
                true,
                kibibytes,
            ))
        }
        #[cfg(feature = "archives")]
        "zstd" => Box::new(zstd::Frames::new(bytes)),
        #[cfg(feature = "archives")]
        "zip" => return zip::open(whole(bytes)?, options),
        _ => return Err(Error::needs_feature(&format!("a {kind} archive"), "archives")),
    };
    Ok(Unpacked::new(Unpacking { bytes, kind, packed, unpacked: 0 }))
}

/// All of `bytes`, in memory.
#[cfg(feature = "archives")]
fn whole(mut bytes: impl Read) -> Result<Vec<u8>> {
    const CHUNK: usize = 1 << 16;
    let mut all = Vec::new();
    loop {
        all.try_reserve(CHUNK).map_err(Error::out_of_memory)?;
        let count = bytes.by_ref().take(CHUNK as u64).read_to_end(&mut all).map_err(Error::io)?;
        limits::check(all.len() as u64, "bytes of text", limits::TEXT_BYTES)?;
        if count < CHUNK {
            return Ok(all);
        }
    }
}

fn check_growth(packed: u64, unpacked: u64) -> Result<()> {
    if unpacked <= limits::UNPACKED_BYTES as u64 + packed * limits::UNPACKED_RATIO as u64 {
        return Ok(());
    }
    let cause = format!(
        "the archive unpacks to more than the limit of {} MiB plus {} times its size; unpack it first",
        limits::UNPACKED_BYTES >> 20,
        limits::UNPACKED_RATIO
    );
    Err(Error::new(ErrorKind::Limit, cause))
}

fn damaged(kind: &str, cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Encoding, format!("the {kind} archive is damaged or cut short: {cause}"))
}

struct Counted<R> {
    bytes: R,
    count: Rc<Cell<u64>>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(buffer).inspect(|&count| self.count.set(self.count.get() + count as u64))
    }
}

/// A decompressor that is held to the limits, and whose errors are ours.
struct Unpacking<R> {
    bytes: R,
    kind: &'static str,
    packed: Rc<Cell<u64>>,
    unpacked: u64,
}

impl<R: Read> Read for Unpacking<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let kind = self.kind;
        let count = self.bytes.read(buffer).map_err(|error| match error.kind() {
            _ if error.raw_os_error().is_some() => error,
            io::ErrorKind::Interrupted => error,
            io::ErrorKind::UnexpectedEof => {
                io::Error::other(Error::truncated(format!("the {kind} archive ends too soon")))
            }
            io::ErrorKind::OutOfMemory => io::Error::other(limits::exceeded(
                "bytes in an archive's window",
                limits::WINDOW_BYTES,
            )),
            _ => io::Error::other(damaged(kind, error)),
        })?;
        self.unpacked += count as u64;
        check_growth(self.packed.get(), self.unpacked).map_err(io::Error::other)?;
        Ok(count)
    }
}
