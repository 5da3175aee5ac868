//! The names that the system gives to controllers and their inputs and outputs.

use clextol_syntax::cl::ast::Name;

/// The kind, module and slot of a name such as `!DI05S12`.
pub(crate) fn hardware_address(name: &str) -> Option<(&str, u8, u8)> {
    let address = name.strip_prefix('!')?;
    let (module, slot) = two_numbers(address.get(2..)?, 'S')?;
    Some((&address[..2], module, slot))
}

pub(crate) fn is_digital_input(name: &str) -> bool {
    hardware_address(name).is_some_and(|(kind, ..)| kind.eq_ignore_ascii_case("DI"))
}

/// Whether `name` is `prefix`, two digits, `letter` and two digits, as the system names a node: `$NM02N07`.
pub(crate) fn is_node_name(name: &str, prefix: &str, letter: char) -> bool {
    let rest = name.split_at_checked(prefix.len()).filter(|(start, _)| start.eq_ignore_ascii_case(prefix));
    rest.is_some_and(|(_, numbers)| two_numbers(numbers, letter).is_some())
}

/// Whether a sequence means a controller as a whole by this name.
pub(crate) fn is_box(name: Name<'_>) -> bool {
    name.is("!BOX") || is_node_name(name.text(), "$NM", 'N')
}

fn two_numbers(text: &str, letter: char) -> Option<(u8, u8)> {
    let (first, second) = text.split_once([letter, letter.to_ascii_lowercase()])?;
    (first.len() == 2 && second.len() == 2).then_some((first.parse().ok()?, second.parse().ok()?))
}
