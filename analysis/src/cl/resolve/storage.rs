//! The AT clause, which maps a sequence's LOCAL on storage.

use clextol_syntax::{
    TypedNode,
    cl::ast::{self, Reference, Segment},
};

use super::Resolver;
use crate::{
    base::spelling,
    cl::{
        model::{BANKS, Bank, Expected, Name, Storage, Subject, Subscript, Tag, Type},
        source::system_names::is_box,
    },
    rules,
    table::Role,
};

impl<'a> Resolver<'_, 'a> {
    pub(super) fn storage(&mut self, local: ast::Local<'a>, type_: Type<'a>) -> Option<Storage<'a>> {
        let location = match (local.storage(), self.dialect.is_sequence()) {
            (Some(clause), true) => clause.location()?,
            (Some(clause), false) => {
                self.report.wrong_dialect(self.at(ast::keyword_range(clause)), "AT on a LOCAL");
                return None;
            }
            (None, true) => {
                let message = "a LOCAL of a sequence needs AT and its storage";
                self.report(&rules::INVALID_STORAGE, local.names().next()?.range(), message);
                return None;
            }
            (None, false) => return None,
        };
        let fault = match self.element(location, type_) {
            Ok(storage) => match storage.and_then(|storage| self.storage_fault(storage, type_)) {
                Some(fault) => fault,
                None => return storage,
            },
            Err(fault) => fault,
        };
        self.report(&rules::INVALID_STORAGE, location.range(), fault);
        None
    }

    /// Gives none if the point has been refused.
    fn element(&mut self, location: Reference<'a>, type_: Type<'a>) -> Result<Option<Storage<'a>>, String> {
        let mut segments = location.segments();
        let (name, element) = match [segments.next(), segments.next(), segments.next()] {
            [Some(element), None, _] => (None, element),
            [Some(Segment { name, arguments: None }), Some(element), None] => (Some(name), element),
            _ => return Err("AT takes an element such as `NN(5)` or `!BOX.FL(12)`".into()),
        };
        self.expect(element.name, Expected::Storage(name, type_));
        let point = match name.map(|name| self.storage_point(name)) {
            Some(None) => return Ok(None),
            point => point.flatten(),
        };
        let banks = || spelling::alternatives(BANKS.iter().map(|bank| bank.name));
        let bank = Bank::named(element.name.text()).ok_or_else(|| format!("a LOCAL is mapped on {}", banks()))?;
        let mut indexes = element.arguments.into_iter().flat_map(ast::Arguments::items);
        let first = indexes.next().and_then(ast::Expression::integer).filter(|_| indexes.next().is_none());
        let first = first.ok_or_else(|| format!("{} needs one plain whole number as its index here", bank.name))?;
        self.mention(element.name, Subject::Parameter(name, bank.name), Role::Mention).elements =
            Some(Subscript::Constant(first.try_into().ok()));
        Ok(Some(Storage { point, bank, first, written: location.range() }))
    }

    fn storage_point(&mut self, name: Name<'a>) -> Option<Tag<'a>> {
        let tag = self.external_point(name);
        if tag.is_external && name.text().starts_with('!') && !is_box(name) {
            self.report(&rules::INVALID_STORAGE, name.range(), "a LOCAL cannot be mapped on an input or output");
            return None;
        }
        Some(tag)
    }

    fn storage_fault(&self, storage: Storage<'a>, type_: Type<'a>) -> Option<String> {
        let (bank, first, last) = (storage.bank, storage.first, storage.plus(type_.elements() - 1).first);
        let owner = if storage.point.is_some() { "the box" } else { "a process module" };
        Some(match bank.size(storage.point_name()) {
            _ if !bank.exists_in(self.dialect) => {
                "a Process Manager has no times or strings: it maps LOCALs on NN and FL only".to_owned()
            }
            _ if !bank.fits(type_.base) => {
                let right = spelling::alternatives(BANKS.iter().filter(|it| it.fits(type_.base)).map(|it| it.name));
                format!("a LOCAL of type {} is mapped on {right}, not on {}", type_.base, bank.name)
            }
            Some(0) => "the box has STR8 strings only".to_owned(),
            Some(size) if first < 1 || first > size => format!("{owner} has {0}(1) to {0}({size})", bank.name),
            Some(size) if last > size => {
                format!("the array would end at {0}({last}), and {owner} ends at {0}({size})", bank.name)
            }
            None if first < 1 => format!("the first element is {}(1)", bank.name),
            _ => return None,
        })
    }
}
