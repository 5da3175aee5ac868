//! Formats of numbers, as far as the examples in the CL manuals show them.

/// None if the format is none that we know, or the number does not fit it.
///
/// A format is `G`, `R` or `I`, and then a picture: `9` is a digit, `Z` a digit or a blank, and `-` or `+` the sign.
pub(super) fn number(number: f32, format: &str) -> Option<String> {
    let (letter, picture) =
        format.split_at_checked(1).filter(|(_, picture)| !picture.is_empty() && number.is_finite())?;
    let text = match letter {
        _ if !picture.chars().all(|mark| "9Z.+-".contains(mark)) => return None,
        "G" => general(number, picture.len())?,
        "R" | "I" => pictured(number, picture),
        _ => return None,
    };
    (text.len() <= picture.len()).then_some(text)
}

/// The shortest decimal form, with as many of its digits as fit.
fn general(number: f32, width: usize) -> Option<String> {
    let fixed = (0..width).rev().map(|decimals| format!("{number:.decimals$}"));
    let fixed =
        fixed.map(
            |text| if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text },
        );
    let scientific = (0..width).rev().map(|decimals| format!("{number:.decimals$E}"));
    [number.to_string()].into_iter().chain(fixed).chain(scientific).find(|text| text.len() <= width)
}

fn pictured(number: f32, picture: &str) -> String {
    let (whole, fraction) = picture.split_once('.').unwrap_or((picture, ""));
    let (decimals, least_digits) = (fraction.len(), whole.matches('9').count());
    let digits = format!("{:01$.decimals$}", number.abs(), least_digits + decimals + usize::from(decimals > 0));
    let sign = match picture.starts_with('+') {
        _ if number < 0.0 => "-",
        true => "+",
        false => "",
    };
    format!("{:>1$}", sign.to_owned() + &digits, picture.len())
}
