//! The arrays of controllers: what a block can reach of them, and how an array point is built.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::ast::{Name, Segment, Statement},
};

use crate::{
    Level,
    cl::{
        check::{
            Checker,
            naming::is_node_name,
            storage::{Bank, Storage},
            value::Subscript,
        },
        dictionary::{BOX, PROCESS_MODULE},
        key,
    },
    rules,
    table::Role,
};

/// The last element of a box's arrays that a block can name.
const LAST_IN_REACH: i64 = 4095;
/// A foreground block cannot fetch from an array point that has more times than this.
const MOST_TIMES: i64 = 160;
const BACKGROUND_PARAMETERS: [&str; 8] =
    ["FATCONN", "IOMCARD", "IOMCMD", "IOMFILE", "IOMOPER", "IOMPER", "XIOCHAST", "XIOCHBST"];

impl<'a> Checker<'a> {
    /// A use of `point.parameter`, which may be an array or an element of one.
    pub(in crate::cl::check) fn array_reached(
        &mut self,
        point: Name<'a>,
        parameter: Segment<'a>,
        at: Subscript,
        role: Role,
    ) {
        let name = key(parameter.name.text());
        let layout = self.exported(Some(point)).and_then(|point| point.array.as_deref());
        if layout.and_then(|layout| layout.size(&name)) == Some(0) {
            let message = format!("the array point {} is built without {name}", point.text());
            self.report(&rules::OUT_OF_BOUNDS, parameter.name.range(), message).at_most(Level::Warning);
        } else if let Some(fault) = self.block_access_fault(point, parameter, at, role) {
            self.report(&rules::FAILING_ACCESS, parameter.range(), fault);
        }
    }

    fn block_access_fault(&self, point: Name<'a>, parameter: Segment<'a>, at: Subscript, role: Role) -> Option<String> {
        if self.dialect.is_sequence() {
            return None;
        }
        let (name, is_element) = (key(parameter.name.text()), at != Subscript::None);
        let owner = self.sight(Some(point)).list.map_or("", |list| &list.name);
        let is_storage = Bank::named(&name).is_some() && [BOX, PROCESS_MODULE, "ARRAY"].contains(&owner);
        if owner == BOX && is_storage && at.index().is_some_and(|index| index > LAST_IN_REACH) {
            return Some(format!("a block reaches only the first {LAST_IN_REACH} elements of a box's {name}"));
        }
        if is_storage && !is_element && role.writes() {
            return Some("a block cannot store a whole array into a controller: store each element".to_owned());
        }
        if is_storage && !is_element && role.reads() && !self.is_in_call(point) {
            return Some("only Move_Parameter can fetch a whole array from a controller".to_owned());
        }
        let what =
            self.background_array(point, owner, &name, is_element, role).filter(|_| !self.place.is_background)?;
        Some(format!("only a background block can {} {what}", if role.reads() { "fetch" } else { "store into" }))
    }

    /// What the parameter is, if this use of it needs a background block.
    fn background_array(
        &self,
        point: Name<'a>,
        owner: &str,
        name: &str,
        is_element: bool,
        role: Role,
    ) -> Option<String> {
        let exported = self.exported(Some(point));
        let times = || exported.and_then(|point| point.array.as_ref()?.size("TIME"));
        let is_usual_mix = |mix: String| ["12_16_4", "12_24_4"].contains(&mix.as_str());
        let bank = Bank::named(name);
        Some(match (owner, name) {
            ("LOGICNIM" | "DEVCTL", "DLYTIME") => "the delay times of a logic point".to_owned(),
            ("LOGICNIM", "SO") if !is_usual_mix(exported?.setting(self.db, "LOGMIX")?) => {
                "SO of a logic point with this LOGMIX".to_owned()
            }
            _ if !role.reads() => return None,
            _ if is_element && is_node_name(point.text(), "$HY", 'B') => {
                "an element of an array in a Multifunction Controller".to_owned()
            }
            (BOX, _) if bank.is_some() || BACKGROUND_PARAMETERS.contains(&name) => format!("{name} of a box"),
            (PROCESS_MODULE | "ARRAY", _) if bank?.characters.is_some() => "the strings of a controller".to_owned(),
            ("ARRAY", "TIME") if times()? > MOST_TIMES => {
                format!("TIME of an array point with more than {MOST_TIMES} times: use TIMESECS here")
            }
            _ => return None,
        })
    }

    fn is_in_call(&self, name: Name<'a>) -> bool {
        let mut around = self.line.node.node().path_to(name.range().start());
        around.any(|node| matches!(Statement::cast(node), Some(Statement::Call(_))))
    }

    /// The size of the array point on which a LOCAL is mapped, and whose size that is.
    pub(super) fn array_size(&self, point: Name<'a>, bank: &str) -> (String, i64) {
        match self.exported(Some(point)).and_then(|point| point.array.as_ref()?.size(bank)) {
            Some(size) => (point.text().to_owned(), size),
            None if bank == "FL" => ("the largest array point".to_owned(), 1023),
            // The longest strings can be divided into eight each.
            None => (
                "the largest array point".to_owned(),
                240 * Bank::named(bank).and_then(|it| it.characters).map_or(1, |width| 64 / i64::from(width)),
            ),
        }
    }

    pub(super) fn expect_no_serial_interface(&mut self, point: Name<'a>, location: TextRange, storage: Storage<'a>) {
        let layout = self.exported(Some(point)).and_then(|point| point.array.as_deref());
        if layout.is_some_and(|layout| layout.is_serial(storage.bank.name)) {
            let message = format!(
                "{} of {} belongs to a device behind a serial interface, so this LOCAL is only as fresh as that link",
                storage.bank.name,
                point.text()
            );
            self.report(&rules::SERIAL_STORAGE, location, message);
        }
    }
}
