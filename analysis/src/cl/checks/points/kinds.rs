//! What each type of point can be used for.

use super::{Setting, expect_class, nodes_apart, of_tags, setting_of};
use crate::{
    Level,
    cl::{
        checks::Check,
        model::{Base, Owner, Program, StatementKind, Tag, Unit},
        source::{PartKind, Report, dialect::Dialect},
    },
    plant::point_types::Class,
    rules,
};

pub(crate) const RULES: &[Check] = &[hosts, switched_and_initiated, composite_as_argument];

fn hosts(program: &Program<'_>, report: &mut Report<'_>) {
    for (unit, tag) in program.units.iter().filter_map(|unit| Some((unit, unit.bound.tag()?))) {
        let at = program.source.location(unit.head.start, tag.name.range());
        if unit.head.kind == PartKind::Sequence {
            expect_class(tag, at, &[Class::ProcessModule], "a sequence runs on a process module", report);
            continue;
        }
        let hosts = [Class::ApplicationRegulatory, Class::ApplicationCustom];
        let rule = "a block runs on a regulatory, custom or switch point of the AM";
        if let Some(class) = expect_class(tag, at, &hosts, rule, report) {
            insertion_point(unit, tag, class, report);
        }
    }
}

fn insertion_point(block: &Unit<'_>, host: Tag<'_>, class: Class, report: &mut Report<'_>) {
    let Some((insertion, point)) = block.insertion.and_then(|it| Some((it, it.point?))) else { return };
    let fact = match (class, point.is("GENERAL")) {
        _ if point.is("BACKGRND") => return,
        (Class::ApplicationRegulatory, true) => "a regulatory point, which has no insertion point General",
        (Class::ApplicationCustom, false) => "a custom point, whose insertion points are General and Backgrnd",
        _ => return,
    };
    report.add(&rules::WRONG_POINT_TYPE, insertion.at.with(point.range()), format!("`{}` is {fact}", host.name.text()));
}

/// In a block, any point with a discrete OP can be switched.
fn switched_and_initiated(program: &Program<'_>, report: &mut Report<'_>) {
    for statement in program.statements.iter().filter(|_| program.is_sequence()) {
        let at = statement.at;
        match &statement.kind {
            &StatementKind::Initiate { module: Some(module), .. }
                if !program.bound_at(at.line).is_named(module.name) =>
            {
                expect_class(module, at, &[Class::ProcessModule], "only a process module can be initiated", report);
            }
            // An OP that is a number has been reported as such.
            StatementKind::StateChange { outputs, .. } => {
                for output in outputs.iter().filter(|output| !matches!(output.base, Base::Number)) {
                    let Owner::Tag(tag) = output.owner else { continue };
                    if nodes_apart(program, at.line, tag).is_some() {
                        continue;
                    }
                    let digital = [Class::DigitalComposite, Class::DigitalOutput];
                    let class =
                        expect_class(tag, at, &digital, "a state change needs a digital output or composite", report);
                    if class == Some(Class::DigitalOutput) && statement.on_error.is_some() {
                        expect_class(tag, at, &[], "so gives no answer: the error clause is ignored for it", report);
                    }
                }
            }
            _ => {}
        }
    }
}

/// Unlike a PM, the later controllers count NONE among the states of a digital composite.
fn composite_as_argument(program: &Program<'_>, report: &mut Report<'_>) {
    if !program.is_sequence() || program.dialect == Dialect::Pm || program.calls.is_empty() {
        return;
    }
    for (tag, access) in of_tags(&program.accesses) {
        let Setting::Argument(Some(formal)) = setting_of(program, access) else { continue };
        let has_states = tag.class() == Some(Class::DigitalComposite) && (access.name.is("PV") || access.name.is("OP"));
        let is_near = program.bound_at(access.at.line).exported().is_some()
            && nodes_apart(program, access.at.line, tag).is_none();
        if has_states && is_near && formal.written.states.as_ref().is_some_and(|states| states.state("NONE").is_none())
        {
            let message = format!("a digital composite also has the state NONE, which `{}` must list", formal.name);
            let found =
                report.add(&rules::TYPE_MISMATCH, access.at.with(tag.name.range().cover(access.name.range())), message);
            found.at_most(Level::Warning).related(formal.span, "declared here");
        }
    }
}
