//! Values as the text of a field, as far as the manual's defaults and examples show it.

use chrono::{DateTime, Datelike, NaiveDate};
use clextol_analysis::code::{Kind, Value};

use super::{BAD_FORMAT, NOT_CONVERTED};
use crate::{
    cl::library::{
        EPOCH, formats,
        sets::{
            readings,
            replies::{Reply, Status},
        },
    },
    world::World,
};

const WIDEST_TEXT: usize = 132;
const TIME_OF_DAY: &str = "TIMEHH:MM:SSENDTIME";
const DATE: &str = "DATEDD AM:3 YYENDDATE";
/// For the parts of a date and of a time of day, how chrono spells them.
const DATE_PARTS: [(&str, &str); 5] = [("AM:3", "%b"), ("YYYY", "%Y"), ("YY", "%y"), ("MM", "%m"), ("DD", "%d")];
const TIME_PARTS: [(&str, &str); 3] = [("HH", "%H"), ("MM", "%M"), ("SS", "%S")];

pub(super) fn written(value: &Value, format: &str, world: &mut World) -> Reply<String> {
    let format = match value {
        _ if !format.is_empty() => &format.to_ascii_uppercase(),
        Value::Number(_) => "R-ZZZZ9.99",
        Value::Logical(_) => "TEXTL1:5",
        Value::Time(_) => "DATE MM-DD-YY ENDDATE",
        _ => "TEXTL1:10",
    };
    let (text, is_explained) = match value {
        &Value::Number(number) => {
            let is_known = formats::number(0.0, format).is_some();
            let text = formats::number(number as f32, format).ok_or(if is_known { NOT_CONVERTED } else { BAD_FORMAT });
            let is_explained = format.starts_with('R') && text.is_ok() && (number >= 0.0 || format.contains('-'));
            (text, is_explained && !format.contains('+'))
        }
        &Value::Time(time) => (moment(time, format).ok_or(BAD_FORMAT), [TIME_OF_DAY, DATE].contains(&format)),
        Value::Text(text) | Value::State(text) | Value::Point(Some(text)) => justified(text, format),
        Value::Logical(is_on) => justified(if *is_on { "ON" } else { "OFF" }, format),
        Value::Point(None) => justified("", format),
    };
    if !is_explained {
        world.note(&readings::FIELD_FORMAT);
    }
    Ok(text?)
}

/// `TEXTL1:10` gives ten characters from the first, with blanks on the right. Gives whether the format is of that sort.
fn justified(text: &str, format: &str) -> (Result<String, Status>, bool) {
    let parts = || {
        let (side, numbers) = format.strip_prefix("TEXT")?.split_at_checked(1)?;
        let (first, width) = numbers.split_once(':')?;
        Some((side, first.parse::<usize>().ok()?.checked_sub(1)?, width.parse::<usize>().ok()?))
    };
    let Some((side @ ("L" | "R" | "C"), skipped, width)) = parts() else { return (Err(BAD_FORMAT), false) };
    let shown: String = text.trim_end_matches(' ').chars().skip(skipped).take(width).collect();
    let field = match side {
        _ if !(1..=WIDEST_TEXT).contains(&width) => Err(BAD_FORMAT),
        "L" => Ok(format!("{shown:<width$}")),
        "R" => Ok(format!("{shown:>width$}")),
        _ => Ok(format!("{shown:^width$}")),
    };
    (field, skipped == 0 && side != "C")
}

/// A format has dates between `DATE` and `ENDDATE`, and times of day between `TIME` and `ENDTIME`.
fn moment(time: i64, mut format: &str) -> Option<String> {
    let (moment, mut text) = (DateTime::from_timestamp(EPOCH + time / Value::SECOND, 0)?, String::new());
    while !format.is_empty() {
        let (mut picture, parts): (_, &[_]);
        ((picture, format), parts) = match format.trim_start().split_at_checked(4)? {
            ("DATE", rest) => (rest.split_once("ENDDATE")?, &DATE_PARTS[..]),
            ("TIME", rest) => (rest.split_once("ENDTIME")?, &TIME_PARTS[..]),
            _ => return None,
        };
        while let Some(next) = picture.chars().next() {
            match parts.iter().find(|(part, _)| picture.starts_with(part)) {
                Some((part, spelling)) => {
                    text += &moment.format(spelling).to_string().to_ascii_uppercase();
                    picture = &picture[part.len()..];
                }
                None if next.is_alphanumeric() => return None,
                None => {
                    text.push(next);
                    picture = &picture[next.len_utf8()..];
                }
            }
        }
    }
    Some(text)
}

/// Of the date or the time of day that a text starts with.
pub(super) fn length_of_time(text: &[u8]) -> usize {
    let is_date = text.get(3..6).is_some_and(|month| month.iter().all(u8::is_ascii_alphabetic));
    if is_date { "DD MMM YY".len() } else { "HH:MM:SS".len() }
}

/// A value of any kind but a string.
pub(super) fn read(field: &str, kind: &Kind, world: &mut World) -> Reply<Value> {
    let value = match kind {
        _ if field.is_empty() => None,
        Kind::Single | Kind::Whole(..) => {
            if !field.chars().all(|it| it.is_ascii_digit() || "+-.".contains(it)) {
                world.note(&readings::FIELD_NUMBER);
            }
            field.parse::<f32>().ok().filter(|number| number.is_finite()).map(|number| Value::Number(number.into()))
        }
        Kind::Time => date(field).or_else(|| time_of_day(field)).map(|seconds| Value::Time(seconds * Value::SECOND)),
        Kind::Point => Some(Value::Point(Some(field.to_ascii_uppercase().into()))),
        _ => kind.kept(&Value::state(field)),
    };
    Ok(value.ok_or(NOT_CONVERTED)?)
}

/// In seconds since 1979. The years after 99 go as far as a Time does.
fn date(field: &str) -> Option<i64> {
    let date = NaiveDate::parse_from_str(field, "%d %b %y").ok().filter(|_| field == field.to_ascii_uppercase())?;
    let date = date.with_year(1979 + (date.year() - 1979).rem_euclid(100))?;
    i32::try_from(date.and_hms_opt(0, 0, 0)?.and_utc().timestamp() - EPOCH).ok().map(i64::from)
}

fn time_of_day(field: &str) -> Option<i64> {
    let part = |text: &str| text.parse::<u8>().ok().filter(|_| text.len() == 2).map(i64::from);
    match field.split(':').map(part).collect::<Option<Vec<_>>>()?[..] {
        [hours @ 0..=24, minutes @ 0..60, seconds @ 0..60] => Some(hours * 3600 + minutes * 60 + seconds),
        _ => None,
    }
}
