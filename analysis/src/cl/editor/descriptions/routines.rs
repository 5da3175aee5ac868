//! The hovers and signatures of subroutines and functions.

use super::{declared, listed, type_text};
use crate::{
    cl::{
        editor::View,
        source::{
            comments,
            routine::{Formal, Habitat, Origin, Routine},
        },
    },
    table::{Argument, Description},
};

impl<'a> View<'_, 'a> {
    pub(in crate::cl::editor) fn formals(&self, routine: &'a Routine) -> Vec<Argument> {
        let argument = |formal: &'a Formal| {
            let type_ = self.world.type_of(&formal.written, routine.span.file);
            let type_ = match formal.written.name.as_deref() {
                Some("cl_type") => "any type".to_owned(),
                named => type_text(type_, named),
            };
            let mode = if routine.is_function() { String::new() } else { format!("{} ", formal.mode.text()) };
            let allowed = formal.allowed().map(|values| format!("(allowed: {values})")).unwrap_or_default();
            Argument {
                name: formal.name.clone(),
                declaration: format!("{} : {mode}{type_}", formal.name),
                prose: format!("{} {allowed}", self.comment_after(formal.span)).trim().to_owned(),
            }
        };
        routine.formals.iter().map(argument).collect()
    }

    pub(super) fn describe_routine(&self, routine: &'a Routine) -> Description {
        let formals = self.formals(routine);
        let mut code = match &routine.result {
            Some(result) => {
                declared("DEFINE", &routine.name, self.world.type_of(result, routine.span.file), result.name.as_deref())
            }
            None => format!("SUBROUTINE {}", routine.name),
        };
        let declarations =
            formals.iter().map(|formal| formal.declaration.as_str()).chain(routine.is_variadic.then_some("..."));
        match formals.len() {
            0 => {}
            1 | 2 => code += &format!(" ({})", listed(declarations, "; ")),
            _ => code += &format!(" (\n&   {})", listed(declarations, ";\n&   ")),
        }
        let above = comments::above(self.source.text_of(routine.span.file), routine.span.range.start());
        let prose = if routine.origin == Origin::Program {
            self.comment(routine.span)
        } else {
            comments::prose(above.iter().copied())
        };
        let mut description = Description::new(code, prose);
        for formal in formals.into_iter().filter(|formal| !formal.prose.is_empty() && routine.origin != Origin::Program)
        {
            description.fact(formal.name.as_str(), formal.prose);
        }
        match routine.habitat {
            Habitat::Background => description.fact("Called from", "background blocks only"),
            Habitat::BackgroundAdvised => description.fact("Meant for", "background blocks"),
            _ => {}
        }
        comments::tag(&above, "section").into_iter().for_each(|section| description.fact("Manual", section));
        description
    }
}

/// What a status means, for each routine that may have given it.
pub(in crate::cl::editor) fn meanings_of_code(number: f64, givers: &[(&Routine, &Formal)]) -> Description {
    let mut description = Description::default();
    for (routine, formal) in givers {
        if let Some(code) = formal.codes.get(number) {
            let proviso = code.proviso.as_ref().map(|proviso| format!(" ({proviso})")).unwrap_or_default();
            description.fact(format!("{} {number} of {}", formal.name, routine.name), code.meaning.clone() + &proviso);
        }
    }
    description
}
