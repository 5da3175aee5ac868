//! Between a file's bytes and its text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How much of a file is looked at to tell what kind of file it is.
const SAMPLE: usize = 4096;
const CTRL_Z: u8 = 0x1A;

/// How a text was saved: what it takes to write the same bytes again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Form {
    pub(crate) encoding: &'static Encoding,
    /// The byte-order mark is no part of the text.
    pub(crate) has_mark: bool,
}

/// The text of a file, or why it has none. `code_page` is for a file that is not Unicode; without one we guess.
pub(super) fn decode(bytes: Vec<u8>, code_page: Option<&'static Encoding>) -> Result<(String, Form), &'static str> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("it is in UTF-32; save it as UTF-8");
    }
    let decoded = |bytes: &[u8], encoding: &'static Encoding, has_mark| {
        Ok((encoding.decode_without_bom_handling(bytes).0.into_owned(), Form { encoding, has_mark }))
    };
    if let Some((encoding, mark)) = Encoding::for_bom(&bytes) {
        return decoded(&bytes[mark..], encoding, true);
    }
    let sample = sample(&bytes);
    if sample.contains(&0) {
        if let Some(encoding) = unmarked_utf16(sample) {
            return decoded(&bytes, encoding, false);
        }
        if is_binary(sample) {
            return Err("it is a binary file");
        }
    }
    match String::from_utf8(bytes) {
        // What is added to a plain ASCII file belongs in the site's code page.
        Ok(text) => {
            let encoding = code_page.filter(|page| page.is_ascii_compatible() && text.is_ascii()).unwrap_or(UTF_8);
            Ok((text, Form { encoding, has_mark: false }))
        }
        Err(error) => decoded(error.as_bytes(), code_page.unwrap_or_else(|| likeliest(error.as_bytes())), false),
    }
}

impl Form {
    /// Gives nothing if the encoding lacks a character. Damaged text does not come back as it was, so whoever
    /// rewrites a file first checks that its old text gives its old bytes.
    pub(crate) fn encode(self, text: &str) -> Option<Vec<u8>> {
        let text = if self.has_mark { &format!("\u{FEFF}{text}") } else { text };
        // encoding_rs reads UTF-16 but does not write it.
        if self.encoding == UTF_16LE {
            return Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        }
        if self.encoding == UTF_16BE {
            return Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        let (bytes, _, lacks_some) = self.encoding.encode(text);
        (!lacks_some).then(|| bytes.into_owned())
    }
}

/// The start of a file, without the padding of old file systems: NULs, or whatever follows a line of Ctrl-Z.
fn sample(bytes: &[u8]) -> &[u8] {
    let start = &bytes[..bytes.len().min(SAMPLE)];
    match memchr::memchr(CTRL_Z, start).map(|end| &start[..end]) {
        Some(text @ [.., b'\n' | b'\r']) if text.len() > 16 && !text.contains(&0) => text,
        _ => &start[..start.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)],
    }
}

/// Source is mostly ASCII, so in UTF-16 one byte of many pairs is zero, and the other hardly ever.
fn unmarked_utf16(sample: &[u8]) -> Option<&'static Encoding> {
    let count = |is_ascii: fn(&[u8]) -> bool| sample.chunks_exact(2).filter(|pair| is_ascii(pair)).count();
    let little = count(|pair| matches!(pair, [b'\t'..=b'~', 0]));
    let big = count(|pair| matches!(pair, [0, b'\t'..=b'~']));
    let outweighs = |ours: usize, theirs: usize| ours * 8 > sample.len() && ours > theirs * 16;
    [(UTF_16LE, outweighs(little, big)), (UTF_16BE, outweighs(big, little))]
        .into_iter()
        .find_map(|(encoding, fits)| fits.then_some(encoding))
}

/// A stray control character does not make a text binary, and nor does a run of them.
fn is_binary(sample: &[u8]) -> bool {
    let is_control = |byte: &u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    // Exported points have short lines that are padded with NULs.
    if sample.contains(&b'&') && sample.iter().filter(|byte| is_control(byte)).all(|&byte| matches!(byte, 0 | CTRL_Z)) {
        return false;
    }
    let texts = sample.split(is_control).filter(|text| !text.is_empty());
    let (count, length) = texts.fold((0, 0), |(count, length), text| (count + 1, length + text.len()));
    length < count * 16 || length == 0
}

/// In a single-byte code page a wrong guess garbles comments, but moves no column and swallows no quote.
fn likeliest(bytes: &[u8]) -> &'static Encoding {
    let mut detector = chardetng::EncodingDetector::new();
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    for line in lines.take(200) {
        detector.feed(&line[..line.len().min(SAMPLE)], false);
    }
    detector.feed(b"\n", true);
    Some(detector.guess(None, false)).filter(|guess| guess.is_single_byte()).unwrap_or(WINDOWS_1252)
}

#[cfg(test)]
mod tests {
    use encoding_rs::{IBM866, WINDOWS_1251, WINDOWS_1255};

    use super::*;

    const RUSSIAN: &str = "-- расход пара на входе в реактор\r\nSET flow = 1\r\n";

    #[test]
    fn a_file_gives_its_text_and_the_text_gives_its_bytes() {
        let saved = [
            (RUSSIAN, UTF_8, false),
            (RUSSIAN, UTF_8, true),
            (RUSSIAN, UTF_16LE, true),
            (RUSSIAN, UTF_16LE, false),
            (RUSSIAN, UTF_16BE, true),
            (RUSSIAN, UTF_16BE, false),
            (RUSSIAN, WINDOWS_1251, false),
            (RUSSIAN, IBM866, false),
            ("-- température élevée, 80 °C\nEXIT\n\x1A\0\0\0", WINDOWS_1252, false),
            ("-- טמפרטורה של הכור גבוהה מדי\nEXIT\n", WINDOWS_1255, false),
        ];
        for (text, encoding, has_mark) in saved {
            let form = Form { encoding, has_mark };
            assert_eq!(decode(form.encode(text).unwrap(), None), Ok((text.to_owned(), form)));
        }
    }

    #[test]
    fn the_setting_decides_only_what_is_not_unicode() {
        assert_eq!(decode(b"-- \xFF".to_vec(), Some(WINDOWS_1251)).unwrap().0, "-- я");
        assert_eq!(decode("-- é".into(), Some(WINDOWS_1251)).unwrap().0, "-- é");
        assert_eq!(Form { encoding: WINDOWS_1252, has_mark: false }.encode("я"), None);
    }

    #[test]
    fn padding_and_a_stray_nul_leave_a_file_text() {
        let text = b"BLOCK trim (GENERIC; AT General)\nEND trim\n".as_slice();
        for rest in [b"\0\0\0\0".as_slice(), b"\x1A\0\x01a\x02b\0c\x03d", b"\0-- a last comment\n"] {
            assert!(decode([text, rest].concat(), None).is_ok());
        }
        let object = b"\x7FELF\x02\x01\x01\0\0\0\x03\0>\0\x01\0\0\0\xD0a\0\0@\0\x08\x91";
        assert_eq!(decode(object.to_vec(), None), Err("it is a binary file"));
    }
}
