//! What the tags on the arguments of a library routine ask.

use super::Check;
use crate::{
    TextEdit,
    base::spelling,
    cl::{
        model::{Base, Call, Constant, ExpressionId, ExpressionKind, Form, Program, Subscript, Value},
        source::{
            Report,
            routine::{Demand, Formal},
        },
    },
    rules,
};

pub(super) const RULES: &[Check] = &[demands, paths];

fn demands(program: &Program<'_>, report: &mut Report<'_>) {
    for (formal, id) in program.calls.iter().flat_map(Call::pairs) {
        let value = program.value(id);
        match formal.demand {
            Some(Demand::UpperCase(length)) => upper_case(program, formal, length, id, report),
            Some(Demand::Reference) => {
                let is_name = matches!(value.form, Form::Point | Form::Parameter | Form::Unknown);
                if value.subscript != Subscript::None || !is_name {
                    let message = "this must name a point or a parameter, without a subscript";
                    report.add(&rules::INVALID_ARGUMENT, program[id].at, message);
                }
            }
            Some(ref demand) if let Some(needed) = unmet(demand, value) => {
                let message = format!("the call fails unless `{}` is {needed}", formal.name);
                report.add(&rules::FAILING_CALL, program[id].at, message);
            }
            _ => {}
        }
    }
}

/// The paths of files that are written in the call.
fn paths(program: &Program<'_>, report: &mut Report<'_>) {
    for (formal, id) in program.calls.iter().flat_map(Call::pairs) {
        let fault = formal.path.and_then(|form| form.fault(&program.value(id).text()?));
        fault.map(|fault| report.add(&rules::FAILING_CALL, program[id].at, fault));
    }
}

/// What the value would have to be.
fn unmet(demand: &Demand, value: &Value<'_>) -> Option<String> {
    let amount = value.constant.and_then(Constant::amount);
    let unit = if value.seconds().is_some() { " seconds" } else { "" };
    let may_have = |form: &str| form.split_whitespace().all(|word| may_be(value, word));
    match demand {
        Demand::Range(low, _) if amount? < *low => Some(format!("at least {low}{unit}")),
        Demand::Range(_, high) if amount? > *high => Some(format!("at most {high}{unit}")),
        Demand::OneOf(allowed) if !allowed.contains(&amount?) => {
            Some(spelling::alternatives(allowed.iter().map(f64::to_string)))
        }
        Demand::Takes(forms) if !forms.split('|').any(may_have) => {
            Some(spelling::alternatives(forms.split('|').map(described)))
        }
        _ => None,
    }
}

fn upper_case(program: &Program<'_>, formal: &Formal, length: usize, id: ExpressionId, report: &mut Report<'_>) {
    if program.value(id).text().is_some_and(|text| text.chars().take(length).any(|it| it.is_ascii_lowercase())) {
        let at = program[id].at;
        let found = report.add(&rules::FAILING_CALL, at, format!("`{}` must be in capitals", formal.name));
        if matches!(program[id].kind, ExpressionKind::Literal(_)) {
            let edit = TextEdit::replace(at.span, program.source.text(at.span).to_ascii_uppercase());
            found.fix("Write it in capitals", [edit]);
        }
    }
}

/// Whether `value` may be what one word of a `@takes` tag says.
fn may_be(value: &Value<'_>, word: &str) -> bool {
    let base = value.base();
    match word {
        "local" => value.form != Form::Parameter,
        "parameter" => matches!(value.form, Form::Parameter | Form::Unknown),
        "scalar" => !value.type_.is_array(),
        "array" => !value.type_.is_scalar(),
        "vector" => !value.type_.is_scalar() && value.type_.dimensions().count() < 2,
        "enumeration" => base.is_unknown() || base.is_discrete(),
        "point" => base.agrees(Base::Point(None)),
        _ => match (Base::predefined(word), word.parse::<usize>()) {
            (Some(named), _) => base.agrees(named),
            (_, Ok(least)) => !value.type_.is_array() || value.type_.length().is_none_or(|length| length >= least),
            _ => true,
        },
    }
}

/// One alternative of a `@takes` tag, in words: `local number array` is "a LOCAL number array".
fn described(form: &str) -> String {
    let words = form.split_whitespace().filter(|&word| word != "scalar").map(|word| match word {
        "local" => "LOCAL".to_owned(),
        "vector" => "array of one dimension".to_owned(),
        _ if word.parse::<usize>().is_ok() => format!("of {word} elements or more"),
        _ => word.to_owned(),
    });
    let words = words.collect::<Vec<_>>().join(" ");
    match words.as_str() {
        "" => "a single value".to_owned(),
        _ if form.contains("scalar") => format!("a single {words}"),
        _ if words.starts_with(['a', 'e']) => format!("an {words}"),
        _ => format!("a {words}"),
    }
}
