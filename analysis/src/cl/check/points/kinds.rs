//! What each type of point can be used for.

use clextol_syntax::{
    TextRange, TypedNode,
    cl::{
        SyntaxKind,
        ast::{Clause, Item, Name, Statement},
    },
};

use crate::{
    Level,
    cl::{
        check::{Checker, storage::Storage},
        types::Base,
    },
    plant::point_types::Class,
    rules,
};

impl<'a> Checker<'a> {
    /// Gives the class of the point if it is one of those `allowed`. A point of an unknown type passes.
    pub(super) fn expect_class(&mut self, name: Name<'a>, allowed: &[Class], rule: &str) -> Option<Class> {
        let point = self.exported(Some(name))?;
        let point_type = point.point_type()?;
        if allowed.contains(&point_type.class) {
            return Some(point_type.class);
        }
        let message = format!("`{}` is {}, and {rule}", name.text(), point_type.title);
        self.report(&rules::WRONG_POINT_TYPE, name.range(), message).related(point.span, "exported here");
        None
    }

    /// The point in a heading.
    pub(super) fn expect_host(&mut self, point: Name<'a>) {
        match self.line.item {
            Some(Item::Sequence(_)) => {
                self.expect_class(point, &[Class::ProcessModule], "a sequence runs on a process module");
            }
            Some(Item::Block(heading)) => {
                let hosts = [Class::ApplicationRegulatory, Class::ApplicationCustom];
                let class =
                    self.expect_class(point, &hosts, "a block runs on a regulatory, custom or switch point of the AM");
                if let Some((class, at)) = class.zip(heading.clause(SyntaxKind::AtWord).and_then(Clause::name)) {
                    self.expect_insertion_point(point, class, at);
                }
            }
            _ => {}
        }
    }

    fn expect_insertion_point(&mut self, point: Name<'a>, class: Class, at: Name<'a>) {
        let is_known = self.library.words("$INSERTION_POINT").is_some_and(|words| words.state(at.text()).is_some());
        let fact = match (class, at.is("GENERAL")) {
            _ if !is_known || at.is("BACKGRND") => return,
            (Class::ApplicationRegulatory, true) => "a regulatory point, which has no insertion point General",
            (Class::ApplicationCustom, false) => "a custom point, whose insertion points are General and Backgrnd",
            _ => return,
        };
        self.report(&rules::WRONG_POINT_TYPE, at.range(), format!("`{}` is {fact}", point.text()));
    }

    /// A point of a state change. In a block, any point with a discrete OP will do.
    pub(super) fn expect_switchable(&mut self, point: Name<'a>) {
        let has_numeric_output = matches!(self.parameter_type(point, "OP").base, Base::Number);
        // The ordinary rule for types reports an OP that is a number.
        if !self.dialect.is_sequence() || has_numeric_output {
            return;
        }
        let outputs = [Class::DigitalComposite, Class::DigitalOutput];
        let class = self.expect_class(point, &outputs, "a state change needs a digital output or composite");
        let statement = self.line.node.node().path_to(point.range().start()).filter_map(Statement::cast).last();
        if class == Some(Class::DigitalOutput) && statement.and_then(Statement::error_clause).is_some() {
            self.expect_class(point, &[], "so gives no answer: the error clause is ignored for it");
        }
    }

    pub(super) fn expect_storage(&mut self, point: Name<'a>, location: TextRange, storage: Storage<'a>, count: i64) {
        let rule = "a LOCAL is mapped on a process module, an array point or the box";
        let bank = storage.bank.name;
        let (owner, size) = match self.expect_class(point, &[Class::ProcessModule, Class::Array], rule) {
            Some(Class::ProcessModule) => ("a process module".to_owned(), storage.bank.in_module),
            Some(_) => self.array_size(point, bank),
            None => return,
        };
        let last = storage.first.saturating_add(count - 1);
        if last > size {
            let end = if size == 0 { format!("is built without {bank}") } else { format!("ends at {bank}({size})") };
            let message = format!("this reaches {bank}({last}), and {owner} {end}");
            self.report(&rules::INVALID_STORAGE, location, message).at_most(Level::Warning);
        } else {
            self.expect_no_serial_interface(point, location, storage);
        }
    }
}
