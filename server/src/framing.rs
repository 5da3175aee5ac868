//! JSON behind a `Content-Length` header, as both the language server and the debug adapter speak it.

use std::io::{self, BufRead, Read, Write};

use serde_json::Value;

pub(crate) fn send_body(parts: &[&str]) -> io::Result<()> {
    let length: usize = parts.iter().map(|part| part.len()).sum();
    let mut stdout = io::stdout().lock();
    stdout.write_all(format!("Content-Length: {length}\r\n\r\n").as_bytes())?;
    parts.iter().try_for_each(|part| stdout.write_all(part.as_bytes()))?;
    stdout.flush()
}

/// Gives nothing at the end of the input. What stands before a header is skipped.
pub(crate) fn next_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return Some(body);
        }
    }
}

pub(crate) fn json_of(body: &[u8]) -> serde_json::Result<Value> {
    let mended = |_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body)));
    serde_json::from_slice(body).or_else(mended)
}

/// A buffer can hold half of a UTF-16 pair, which a Rust string cannot. U+FFFD is just as wide.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::new();
    let mut rest = json;
    while let Some(backslash) = rest.find('\\') {
        mended += &rest[..backslash];
        rest = &rest[backslash..];
        let (escape, length) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => (&rest[..12], 12),
            (Some(0xD800..0xE000), _) => ("\\uFFFD", 6),
            _ if rest.starts_with("\\\\") => ("\\\\", 2),
            _ => ("\\", 1),
        };
        mended += escape;
        rest = &rest[length..];
    }
    mended + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_lone_surrogate_is_replaced() {
        assert_eq!(without_lone_surrogates(r"\ud83d\ude00 \ud83d \\ude00 \n"), r"\ud83d\ude00 \uFFFD \\ude00 \n");
    }

    #[test]
    fn reading_goes_on_after_what_is_no_message() {
        let mut input = b"noise\r\n\r\nmore noiseContent-Length: 2\r\nContent-Type: any\r\n\r\n{}".as_slice();
        assert_eq!(next_body(&mut input), Some(b"{}".to_vec()));
        assert_eq!(next_body(&mut input), None);
    }
}
