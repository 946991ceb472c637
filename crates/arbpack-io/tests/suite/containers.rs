//! Archives and spreadsheets.

use crate::round_trips::packing::{ODS_CONTENT, XLSX_SHEET, all, ods, xlsx, zip};
use crate::{gzip, read, read_with, show, weights};
use arbpack_io::{ErrorKind, Format};

fn kind(bytes: &[u8]) -> ErrorKind {
    read_with(bytes, |_| {}).unwrap_err().kind()
}

#[test]
fn archives_read_whole_or_not_at_all() {
    let text: String = (0..300).map(|at| format!("{at} {}\n", at * at % 301)).collect();
    for (archive, index) in all(text.as_bytes()).into_iter().zip(0..) {
        assert_eq!(show(&read(&archive)), show(&read(&text)));
        if index < 4 {
            assert_eq!(read(archive.repeat(2)).edges.len(), 600, "{index}");
        }
        for length in (10..archive.len()).step_by(7) {
            assert!(read_with(&archive[..length], |_| {}).is_err(), "{index}: {length}");
        }
        for at in (archive.len() / 3..archive.len() / 2).step_by(5) {
            let mut damaged = archive.clone();
            damaged[at] ^= 4;
            assert!(
                read_with(damaged, |_| {})
                    .ok()
                    .is_none_or(|file| show(&file) == show(&read(&text))),
                "{index}: {at}"
            );
        }
    }
}

#[test]
fn a_zip_gives_its_one_graph() {
    let file = read(zip(&[
        ("README", b"hello"),
        ("__MACOSX/x.adjlist", b"\0"),
        ("x.txt", b"notes"),
        ("x.adjlist", b"a b c"),
    ]));
    assert_eq!((show(&file).as_str(), file.part.as_deref()), ("3: a>b a>c", Some("x.adjlist")));
    let two = zip(&[("a.csv", b"a,b"), ("b.csv", b"c,d")]);
    assert_eq!(kind(&two), ErrorKind::GraphIndex);
    assert_eq!(
        show(&read_with(two, |options| options.sheet = Some("b.csv".into())).unwrap()),
        "2: c>d"
    );
}

#[test]
fn spreadsheets_give_their_values() {
    let book = xlsx(&[("empty", b"<worksheet/>"), ("a", XLSX_SHEET.as_bytes())]);
    assert_eq!(
        (read(&book).format, show(&read(&book)), weights(&book)),
        (Format::Xlsx, "2: a,\"b>7".into(), (vec![1], 1))
    );
    let book = ods(ODS_CONTENT.as_bytes());
    assert_eq!(
        (show(&read(&book)), weights(&book)),
        ("2: New York>1500 New York>1500".into(), (vec![1500; 2], 0))
    );
}

#[test]
fn a_sheet_is_picked_by_its_name_or_by_the_flag() {
    let other = XLSX_SHEET.replace(">7<", ">8<");
    let book = |name| xlsx(&[("nodes", XLSX_SHEET.as_bytes()), (name, other.as_bytes())]);
    assert_eq!(
        (show(&read(book("Edges"))), read(book("Edges")).warnings.len()),
        ("2: a,\"b>8".into(), 1)
    );
    let noted = read(book("Read me"));
    assert_eq!((show(&noted), noted.warnings.len()), ("2: a,\"b>7".into(), 1));
    assert_eq!(kind(&book("x")), ErrorKind::GraphIndex);
    for sheet in ["X", "2"] {
        assert_eq!(
            show(&read_with(book("x"), |options| options.sheet = Some(sheet.into())).unwrap()),
            "2: a,\"b>8"
        );
    }
    assert!(read_with("a b", |options| options.sheet = Some("1".into())).is_err());
}

#[test]
fn small_files_cannot_unpack_without_end() {
    let repeated = ODS_CONTENT.replace("repeated='2'", "repeated='19000'");
    let entities: String =
        (1..30).map(|at| format!("<!ENTITY e{at} '&e{0};&e{0};'>", at - 1)).collect();
    for bytes in [
        ods(repeated.as_bytes()),
        gzip(&"\n".repeat(1 << 20)).repeat(40),
        all(format!("#{}\n", "x".repeat(1 << 20)).as_bytes())[3].repeat(400),
        format!("<!DOCTYPE graphml [<!ENTITY e0 'x'>{entities}]><graphml/>").into(),
    ] {
        assert_eq!(kind(&bytes), ErrorKind::Limit);
    }
}
