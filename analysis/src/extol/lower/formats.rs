//! A format as its pieces of text and its conversions.

use crate::extol::{
    code::{Conversion, Count, Piece},
    model::conversions,
};

/// `format` has no escapes left.
pub(super) fn pieces(format: &str, is_for_input: bool) -> Vec<Piece> {
    let found = if is_for_input { conversions::for_input(format) } else { conversions::for_output(format).0 };
    let plain = |text: &str| (!text.is_empty()).then(|| Piece::Text(text.replace("%%", "%")));
    let (mut pieces, mut taken) = (Vec::new(), 0);
    for conversion in found {
        let start = conversion.text.as_ptr().addr() - format.as_ptr().addr();
        pieces.extend(plain(&format[taken..start]));
        pieces.push(Piece::Conversion(Conversion {
            text: conversion.text.to_owned(),
            flags: conversion.flags.into(),
            width: (!conversion.width.is_empty()).then(|| count(conversion.width)),
            precision: conversion.precision.map(count),
            size: conversion.size.chars().next(),
            letter: conversion.letter,
        }));
        taken = start + conversion.text.len();
    }
    pieces.extend(plain(&format[taken..]));
    pieces
}

fn count(written: &str) -> Count {
    match written {
        "*" => Count::Taken,
        "" => Count::Given(0),
        digits => Count::Given(digits.parse().unwrap_or(i32::MAX)),
    }
}
