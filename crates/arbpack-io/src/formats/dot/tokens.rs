//! The tokens of DOT.

use crate::error::{Error, Result, quote};
use std::borrow::Cow;

#[derive(Clone, PartialEq)]
pub(super) enum Token<'a> {
    /// A word without quotes, which may be a keyword.
    Word(&'a str),
    Quoted(Cow<'a, str>),
    /// Punctuation, `--` or `->`.
    Mark(&'a str),
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    pub rest: &'a str,
}

impl<'a> Tokens<'a> {
    /// Moves on to the start of the next token.
    pub fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.rest = self.rest.trim_start();
            if self.rest.starts_with('#') || self.rest.starts_with("//") {
                self.rest = self.rest.trim_start_matches(|c| c != '\n');
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                self.rest = comment
                    .split_once("*/")
                    .ok_or_else(|| Error::truncated("a comment is never closed"))?
                    .1;
            } else {
                return Ok(());
            }
        }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    pub fn next(&mut self) -> Result<Token<'a>> {
        self.skip_blanks()?;
        let is_letter = |c: char| {
            c.is_ascii_alphanumeric() || c == '_' || c == '.' || !c.is_ascii() && !c.is_whitespace()
        };
        Ok(match self.rest.as_bytes() {
            [] => Token::End,
            [b'-', b'-' | b'>', ..] => Token::Mark(self.take(2)),
            [b'{' | b'}' | b'[' | b']' | b';' | b',' | b'=' | b':', ..] => {
                Token::Mark(self.take(1))
            }
            [b'"', ..] => {
                let mut text = self.quoted()?;
                while self.skip_blanks().is_ok() && self.rest.starts_with('+') {
                    self.take(1);
                    self.skip_blanks()?;
                    text.to_mut().push_str(&self.quoted()?);
                }
                Token::Quoted(text)
            }
            [b'<', ..] => {
                let mut depth = 0usize;
                let end = self.rest.bytes().position(|byte| {
                    depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
                    depth == 0
                });
                let end = end.ok_or_else(|| Error::truncated("an HTML string is never closed"))?;
                Token::Quoted(self.take(end + 1)[1..end].into())
            }
            bytes => {
                let sign = usize::from(matches!(bytes, [b'-', b'0'..=b'9' | b'.', ..]));
                match self.rest[sign..]
                    .find(|c| !is_letter(c))
                    .map_or(self.rest.len(), |end| sign + end)
                {
                    0 => {
                        return Err(Error::syntax(format!(
                            "{} needs quotes",
                            quote(&self.rest[..1])
                        )));
                    }
                    length => Token::Word(self.take(length)),
                }
            }
        })
    }

    /// A backslash only escapes a quote or a line end. Two backslashes stay two.
    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let inner =
            self.rest.strip_prefix('"').ok_or_else(|| Error::syntax("expected a quote after +"))?;
        let mut escaped = false;
        let end = inner.bytes().position(|byte| {
            let ends = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            ends
        });
        let end = end.ok_or_else(|| Error::truncated("a quote is never closed"))?;
        let text = &self.take(end + 2)[1..=end];
        if !text.contains('\\') {
            return Ok(text.into());
        }
        let parts: Vec<_> =
            text.split("\\\\").map(|part| part.replace("\\\"", "\"").replace("\\\n", "")).collect();
        Ok(parts.join("\\\\").into())
    }

    /// Takes the next token if it is this mark or keyword.
    pub fn accept(&mut self, wanted: &str) -> Result<bool> {
        self.skip_blanks()?;
        let mut ahead = *self;
        let may_fit =
            self.rest.get(..wanted.len()).is_some_and(|start| start.eq_ignore_ascii_case(wanted));
        let fits = may_fit
            && matches!(ahead.next()?, Token::Mark(found) | Token::Word(found) if found.len() == wanted.len());
        if fits {
            *self = ahead;
        }
        Ok(fits)
    }

    pub fn expect(&mut self, wanted: &str) -> Result<()> {
        if self.accept(wanted)? { Ok(()) } else { Err(self.next()?.unexpected(wanted)) }
    }

    pub fn name(&mut self) -> Result<Cow<'a, str>> {
        match self.next()? {
            Token::Word(word) => Ok(word.into()),
            Token::Quoted(text) => Ok(text),
            other => Err(other.unexpected("a name")),
        }
    }
}

impl Token<'_> {
    fn unexpected(&self, wanted: &str) -> Error {
        let found = match self {
            Self::End => return Error::truncated(format!("expected {wanted}")),
            Self::Word(text) | Self::Mark(text) => text,
            Self::Quoted(text) => &**text,
        };
        Error::syntax(format!("expected {wanted}, and found {}", quote(found)))
    }
}
