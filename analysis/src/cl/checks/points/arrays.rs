//! The arrays of controllers: what a block can reach of them, and how an array point is built.

use super::{expect_class, nodes_apart, of_tags};
use crate::{
    Level,
    cl::{
        checks::Check,
        model::{Access, Bank, Program, StatementKind, Subscript, Tag},
        source::{
            Report,
            dictionary::{BOX, PROCESS_MODULE},
            key,
            system_names::is_node_name,
        },
    },
    plant::point_types::Class,
    rules,
};

pub(crate) const RULES: &[Check] = &[parameters, mapped_locals];

/// The last element of a box's arrays that a block can name.
const LAST_IN_REACH: i64 = 4095;
/// A foreground block cannot fetch from an array point that has more times than this.
const MOST_TIMES: i64 = 160;
const BACKGROUND_PARAMETERS: [&str; 8] =
    ["FATCONN", "IOMCARD", "IOMCMD", "IOMFILE", "IOMOPER", "IOMPER", "XIOCHAST", "XIOCHBST"];

/// How many elements of a bank an array point is built with.
fn built_size(tag: Tag<'_>, bank: &str) -> Option<i64> {
    tag.sight.exported?.array.as_ref()?.size(bank)
}

fn parameters(program: &Program<'_>, report: &mut Report<'_>) {
    for (tag, access) in of_tags(&program.accesses) {
        let name = key(access.name.text());
        if built_size(tag, &name) == Some(0) {
            let message = format!("the array point {} is built without {name}", tag.name.text());
            report.add(&rules::OUT_OF_BOUNDS, access.at.with(access.name.range()), message).at_most(Level::Warning);
        } else if let Some(fault) =
            (!program.is_sequence()).then(|| fault_in_block(program, tag, access, &name)).flatten()
        {
            report.add(&rules::FAILING_ACCESS, access.at, fault);
        }
    }
}

fn fault_in_block(program: &Program<'_>, tag: Tag<'_>, access: &Access<'_>, name: &str) -> Option<String> {
    let (owner, role) = (tag.sight.list.map_or("", |list| &list.name), access.role);
    let is_storage = [BOX, PROCESS_MODULE, "ARRAY"].contains(&owner) && Bank::named(name).is_some();
    let is_whole = is_storage && access.subscript == Subscript::None;
    let is_in_call = access.statement.is_some_and(|id| matches!(program[id].kind, StatementKind::Call(_)));
    if owner == BOX && is_storage && access.subscript.index().is_some_and(|index| index > LAST_IN_REACH) {
        Some(format!("a block reaches only the first {LAST_IN_REACH} elements of a box's {name}"))
    } else if is_whole && role.writes() {
        Some("a block cannot store a whole array into a controller: store each element".to_owned())
    } else if is_whole && role.reads() && !is_in_call {
        Some("only Move_Parameter can fetch a whole array from a controller".to_owned())
    } else if program.bound_at(access.at.line).is_background {
        None
    } else {
        let what = background_array(program, tag, access, (owner, name))?;
        Some(format!("only a background block can {} {what}", if role.reads() { "fetch" } else { "store into" }))
    }
}

/// What the parameter is, if this use of it needs a background block.
fn background_array(
    program: &Program<'_>,
    tag: Tag<'_>,
    access: &Access<'_>,
    (owner, name): (&str, &str),
) -> Option<String> {
    let is_usual_mix = |mix: String| ["12_16_4", "12_24_4"].contains(&mix.as_str());
    Some(match (owner, name) {
        ("LOGICNIM" | "DEVCTL", "DLYTIME") => "the delay times of a logic point".to_owned(),
        ("LOGICNIM", "SO") if !is_usual_mix(tag.sight.exported?.setting(program.source.db, "LOGMIX")?) => {
            "SO of a logic point with this LOGMIX".to_owned()
        }
        _ if !access.role.reads() => return None,
        _ if access.subscript != Subscript::None && is_node_name(tag.name.text(), "$HY", 'B') => {
            "an element of an array in a Multifunction Controller".to_owned()
        }
        (BOX, _) if Bank::named(name).is_some() || BACKGROUND_PARAMETERS.contains(&name) => format!("{name} of a box"),
        (PROCESS_MODULE | "ARRAY", _) if Bank::named(name)?.characters.is_some() => {
            "the strings of a controller".to_owned()
        }
        ("ARRAY", "TIME") if built_size(tag, "TIME")? > MOST_TIMES => {
            format!("TIME of an array point with more than {MOST_TIMES} times: use TIMESECS here")
        }
        _ => return None,
    })
}

fn mapped_locals(program: &Program<'_>, report: &mut Report<'_>) {
    for (local, storage) in program.entities.iter().filter_map(|local| Some((local, local.storage()?))) {
        let Some(tag) = storage.point.filter(|&tag| nodes_apart(program, local.at.line, tag).is_none()) else {
            continue;
        };
        let (at, bank) = (local.at.with(storage.written), storage.bank.name);
        let rule = "a LOCAL is mapped on a process module, an array point or the box";
        let (owner, size) = match expect_class(tag, at, &[Class::ProcessModule, Class::Array], rule, report) {
            Some(Class::ProcessModule) => ("a process module", storage.bank.in_module),
            Some(_) if let Some(size) = built_size(tag, bank) => (tag.name.text(), size),
            Some(_) => ("the largest array point", largest_size(storage.bank)),
            None => continue,
        };
        let last = storage.plus(local.type_.elements() - 1).first;
        if last > size {
            let end = if size == 0 { format!("is built without {bank}") } else { format!("ends at {bank}({size})") };
            let message = format!("this reaches {bank}({last}), and {owner} {end}");
            report.add(&rules::INVALID_STORAGE, at, message).at_most(Level::Warning);
        } else if tag.sight.exported.and_then(|point| point.array.as_deref()).is_some_and(|it| it.is_serial(bank)) {
            let risk = "so this LOCAL is only as fresh as that link";
            let message =
                format!("{bank} of {} belongs to a device behind a serial interface, {risk}", tag.name.text());
            report.add(&rules::SERIAL_STORAGE, at, message);
        }
    }
}

fn largest_size(bank: &Bank) -> i64 {
    // The longest strings can be divided into eight each.
    if bank.name == "FL" { 1023 } else { 240 * bank.characters.map_or(1, |width| 64 / i64::from(width)) }
}
