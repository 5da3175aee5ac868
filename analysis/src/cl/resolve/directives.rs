//! The directives that bring names into sight.

use clextol_syntax::cl::ast::{Directive, DirectiveKind};

use super::Resolver;
use crate::{
    base::spelling,
    cl::{
        model::{Expected, Name, Subject},
        source::{key, library},
    },
    rules,
    table::Role,
};

const LONGEST_SET_NAME: usize = 6;

impl<'a> Resolver<'_, 'a> {
    /// Lets a directive take effect, wherever it stands.
    pub(super) fn directive(&mut self, directive: Directive<'a>) {
        match (directive.kind(), self.dialect.is_sequence()) {
            (Some(DirectiveKind::IncludeSet), false) => directive.names().for_each(|name| self.include_set(name)),
            (Some(DirectiveKind::Relax), false) => {
                for name in directive.names() {
                    self.word(name, "$RELAX_OPTION", &rules::INVALID_DIRECTIVE, "an option");
                }
            }
            (Some(DirectiveKind::IncludeEquipmentList), true) => {
                self.program.unseen.push(self.source.keyword(self.line));
                if let Some(name) = directive.file_name().filter(|name| !key(name.text()).ends_with(".QO")) {
                    self.report(&rules::INVALID_DIRECTIVE, name.range(), "the name of an equipment list ends in `.QO`");
                }
            }
            _ => {}
        }
    }

    fn include_set(&mut self, name: Name<'a>) {
        self.expect(name, Expected::Set);
        let (db, main) = (self.world.db, self.source.main);
        let set = library::set(db, main, name.text());
        self.scopes.innermost().sets.push((key(name.text()), set));
        if let Some(set) = set {
            self.mention(name, Subject::Set(set), Role::Mention);
            return;
        }
        let meant = spelling::closest(name.text(), library::sets(db, main).map(|set| library::set_name(db, set)));
        let (rule, message) = if name.text().len() > LONGEST_SET_NAME {
            (&rules::NAME_TOO_LONG, format!("the name of an include set has at most {LONGEST_SET_NAME} characters"))
        } else {
            let advice = "declare it under `include-sets` in clextol.toml";
            (&rules::UNKNOWN_INCLUDE_SET, format!("calls into `{}` cannot be checked until you {advice}", name.text()))
        };
        self.report(rule, name.range(), message).suggest(meant);
    }
}
