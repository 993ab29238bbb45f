//! From bytes to text, whatever saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Reads bytes as text with line feeds for line ends.
///
/// Takes UTF-8 and UTF-16, with or without a byte-order mark. A line that is neither is read as
/// Windows-1252. That may garble a comment in another code page, but never a digit.
///
/// ```
/// assert_eq!(mtoh_oeis::decode(b"\xFF\xFE1\0,\02\0\r\0\n\0"), "1,2\n");
/// assert_eq!(mtoh_oeis::decode(b"# G\xF6del\r1"), "# Gödel\n1");
/// ```
pub fn decode(bytes: &[u8]) -> String {
    let (encoding, mark) = sniff(bytes);
    let bytes = &bytes[mark..];
    let mut text: String = if encoding == UTF_8 {
        bytes.split_inclusive(|&byte| byte == b'\n').map(decode_line).collect()
    } else {
        encoding.decode_without_bom_handling(bytes).0.into_owned()
    };
    if text.contains('\r') {
        // "\r\r\n" is what a CRLF file becomes when it is written in text mode once more.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    // Joining files leaves byte-order marks in the middle, and DOS's `copy` a Ctrl-Z at the end.
    if text.contains('\u{feff}') {
        text = text.replace('\u{feff}', "");
    }
    text.truncate(text.trim_end_matches('\u{1a}').len());
    text
}

/// One line that is UTF-8 or else in a legacy code page.
pub(crate) fn decode_line(bytes: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}

/// The encoding that the first bytes show, and the length of their byte-order mark.
pub(crate) fn sniff(start: &[u8]) -> (&'static Encoding, usize) {
    if let Some(marked) = Encoding::for_bom(start) {
        return marked;
    }
    // Without a mark, UTF-16 shows by the zero half of each ASCII character.
    let pairs = start.chunks_exact(2).take(256);
    let mostly = |zero: usize| {
        2 * pairs.clone().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0).count() > pairs.len()
    };
    let encoding = match (mostly(0), mostly(1)) {
        (true, _) => UTF_16BE,
        (_, true) => UTF_16LE,
        _ => UTF_8,
    };
    (encoding, 0)
}

/// Undoes what word processors and input methods do to numbers: typographic minus signs, quotes
/// and ellipses, full-width forms, invisible marks.
///
/// Non-breaking and thin spaces all become U+00A0, not a plain space: between digits they may group
/// thousands.
pub(crate) fn plain_characters(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\u{2212}' | '\u{2010}'..='\u{2014}' => plain.push('-'),
            '\u{2018}' | '\u{2019}' => plain.push('\''),
            '\u{201c}'..='\u{201e}' => plain.push('"'),
            '\u{2026}' | '\u{22ef}' => plain.push_str("..."),
            '\u{2007}' | '\u{2009}' | '\u{202f}' => plain.push('\u{a0}'),
            '\u{3000}' => plain.push(' '),
            '\u{3001}' => plain.push(','),
            '\u{ff01}'..='\u{ff5e}' => plain.extend(char::from_u32(character as u32 - 0xfee0)),
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' => {}
            other => plain.push(other),
        }
    }
    Cow::Owned(plain)
}

/// Someone's text, short and printable enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const KEPT: usize = 40;
    let mut short = String::new();
    for character in text.chars().take(KEPT) {
        if character.is_control() {
            short.extend(character.escape_default());
        } else {
            short.push(character);
        }
    }
    if text.chars().nth(KEPT).is_some() {
        short.push_str("...");
    }
    short
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "# Gödel\n0 1\n1 −2\n";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [
            text.as_bytes().to_vec(),
            [b"\xEF\xBB\xBF", text.as_bytes()].concat(),
            [b"\xFF\xFE", &little[..]].concat(),
            [b"\xFE\xFF", &big[..]].concat(),
            little,
            big,
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            [b"# G\xF6del\n", "0 1\n1 −2\n\u{1a}".as_bytes()].concat(),
        ] {
            assert_eq!(decode(&bytes), text, "{bytes:?}");
        }
    }

    #[test]
    fn excerpts_hold_no_control_characters() {
        assert_eq!(excerpt("a\u{1b}[31m"), "a\\u{1b}[31m");
        assert_eq!(excerpt(&"9".repeat(41)), "9".repeat(40) + "...");
    }
}
