//! The value of an expression: a name is a variable of the frame, or else storage of the plant, or else a state.

use clextol_analysis::{
    File,
    code::{Kind, Storage, Value},
    scenario::{self, Command},
};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::{
    Evaluated, Viewpoint,
    expression::{self, Expression, Operator, Piece, TARGET},
    operators::{operate, truth},
    timeline::Script,
};
use crate::{Session, Variable};

/// What typed names and conditions have resolved to. A breakpoint may ask a million times.
pub(super) struct Names {
    home: File,
    storage: FxHashMap<SmolStr, Result<Storage, String>>,
    conditions: FxHashMap<SmolStr, Result<Command, String>>,
}

pub(super) struct Evaluator<'e> {
    pub(super) script: &'e Script,
    pub(super) session: &'e mut Session,
    pub(super) names: &'e mut Names,
    pub(super) at: &'e Viewpoint,
}

impl Names {
    pub(super) fn new(home: File) -> Self {
        Self { home, storage: <_>::default(), conditions: <_>::default() }
    }

    pub(super) fn forget(&mut self) {
        *self = Self::new(self.home);
    }

    pub(super) fn storage(&mut self, script: &Script, name: &str) -> Result<Storage, String> {
        let resolve = || scenario::typed_name(&script.db, self.home, &all_commands(script), name);
        self.storage.entry(name.into()).or_insert_with(resolve).clone()
    }

    fn condition(&mut self, script: &Script, text: &str) -> Result<Command, String> {
        let resolve = || scenario::typed_condition(&script.db, self.home, &all_commands(script), text);
        self.conditions.entry(text.into()).or_insert_with(resolve).clone()
    }
}

fn all_commands(script: &Script) -> Vec<Command> {
    script.commands.iter().chain(script.journal.iter().filter_map(|entry| entry.deed.command())).cloned().collect()
}

impl Evaluator<'_> {
    /// What is no expression may be a scenario's condition, such as `fill in standby`.
    pub(super) fn evaluate(&mut self, text: &str) -> Result<Evaluated, String> {
        match expression::parse(text) {
            Ok(Expression::Reference(pieces)) => self.reference(&pieces),
            Ok(expression) => self.value(&expression).map(Evaluated::of),
            Err(reason) => match self.names.condition(self.script, text) {
                Ok(condition) => Ok(Evaluated::of(Value::Logical(self.session.holds(&condition)))),
                Err(other) => Err(if text.contains(" in ") { other } else { reason }),
            },
        }
    }

    pub(super) fn truth(&mut self, text: &str) -> Result<bool, String> {
        truth(&self.evaluate(text)?.single()?)
    }

    /// A value to be stored, where a word that names nothing is a state.
    pub(super) fn given(&mut self, text: &str) -> Result<Value, String> {
        let expression = expression::parse(text)?;
        self.value(&expression).or_else(|reason| state(&expression).ok_or(reason))
    }

    /// A message, with the value of each `{expression}`.
    pub(super) fn filled(&mut self, message: &str) -> String {
        let (mut filled, mut rest) = (String::new(), message);
        while let Some((before, (inner, after))) =
            rest.split_once('{').and_then(|(it, rest)| Some((it, rest.split_once('}')?)))
        {
            let value = self.evaluate(inner).and_then(Evaluated::single);
            filled += before;
            filled += &value.map_or_else(|reason| format!("<{reason}>"), |value| value.to_string());
            rest = after;
        }
        filled + rest
    }

    fn value(&mut self, expression: &Expression) -> Result<Value, String> {
        Ok(match expression {
            Expression::Constant(value) => value.clone(),
            Expression::Reference(pieces) => self.reference(pieces)?.single()?,
            Expression::Not(inner) => Value::Logical(!truth(&self.value(inner)?)?),
            Expression::Binary(operator @ (Operator::And | Operator::Or), sides) => {
                let left = truth(&self.value(&sides[0])?)?;
                Value::Logical(if left == (*operator == Operator::Or) { left } else { truth(&self.value(&sides[1])?)? })
            }
            Expression::Binary(operator, sides) => {
                let (left, kind) = match &sides[0] {
                    Expression::Reference(pieces) => {
                        self.reference(pieces).and_then(|it| Ok((it.clone().single()?, it.variable.kind)))?
                    }
                    other => (self.value(other)?, Kind::Any),
                };
                let right =
                    self.value(&sides[1]).or_else(|reason| state_beside(&sides[1], &left, &kind).ok_or(reason))?;
                operate(*operator, &left, &right)?
            }
        })
    }

    fn reference(&mut self, pieces: &[Piece]) -> Result<Evaluated, String> {
        let (mut text, mut keys) = (String::new(), Vec::new());
        for piece in pieces {
            let written = match piece {
                Piece::Name(name) if text.is_empty() => self.through_string(name).unwrap_or_else(|| name.to_string()),
                Piece::Name(name) => format!(".{name}"),
                Piece::Target => TARGET.to_owned(),
                Piece::Subscripts(open, subscripts) => {
                    let value = |it| self.value(it).or_else(|reason| state(it).ok_or(reason)).map(|it| it.to_string());
                    let values = subscripts.iter().map(value).collect::<Result<Vec<_>, _>>()?;
                    format!("{open}{}{}", values.join(", "), if *open == '(' { ')' } else { ']' })
                }
            };
            keys.extend(keys_of(&written).map(SmolStr::from));
            text += &written;
        }
        let mut found = match self.in_frame(&keys) {
            Ok(found) => found,
            Err(_) if let Some(value) = literal(&text) => return Ok(Evaluated::of(value)),
            Err(None) if let Some(found) = self.of_own_point(&keys) => found,
            Err(nearest) => self.in_plant(&text).map_err(|reason| nearest.unwrap_or(reason))?,
        };
        let (world, variable) = (&self.session.world, &mut found.variable);
        if let (Kind::Any, Some(cell)) = (&variable.kind, variable.storage.as_ref().and_then(|it| world.find_cell(it)))
        {
            variable.kind = world[cell].kind.clone();
        }
        variable.name = text.into();
        Ok(found)
    }

    /// In `valve:0.ACT`, a variable may hold the name of the EXTOL element.
    fn through_string(&mut self, name: &str) -> Option<String> {
        let (holder, field) = name.split_once(':')?;
        let Value::Text(element) = self.in_frame(&[holder.into()]).ok()?.variable.value? else { return None };
        Some(format!("{}:{field}", Value::seen(&element)))
    }

    /// A block names the parameters of its own point without the point.
    fn of_own_point(&mut self, keys: &[SmolStr]) -> Option<Evaluated> {
        let (point, _) = self.at.thread.as_ref()?.split_once('/')?;
        self.in_frame(&[&[point.into()], keys].concat()).ok()
    }

    /// Says why not, if the frame has the variable but not that part of it.
    fn in_frame(&mut self, keys: &[SmolStr]) -> Result<Evaluated, Option<String>> {
        let (program, mut nearest) = (self.at.thread.as_ref().ok_or(None)?, None);
        for scope in self.session.variables(program, self.at.frame, &[]) {
            let (mut path, mut rest) = (vec![scope.name], keys);
            while let Some((variable, length)) = best_match(self.session.variables(program, self.at.frame, &path), rest)
            {
                path.push(variable.name.clone());
                rest = &rest[length..];
                match rest.first() {
                    None => return Ok(Evaluated { variable, path: Some(path) }),
                    Some(key) if key == TARGET => {
                        nearest = Some(format!("{} is aimed at no variable", expression::written(&path)))
                    }
                    Some(key) => nearest = Some(format!("{} has no part `{key}`", expression::written(&path))),
                }
            }
        }
        Err(nearest)
    }

    fn in_plant(&mut self, name: &str) -> Result<Evaluated, String> {
        let storage = self.names.storage(self.script, name)?;
        let value = self.session.world.glance(&storage).map(|value| storage.kind.shown(value));
        let (Storage { name, kind, .. }, has_parts) = (storage, false);
        let variable = Variable { value, kind, detail: name.to_string(), has_parts, storage: Some(name.clone()), name };
        Ok(Evaluated { variable, path: None })
    }
}

/// `A.B(5)` has three, and so has `A.B[5]`.
fn keys_of(name: &str) -> impl Iterator<Item = &str> {
    name.split(['.', '(', ')', '[', ']', ','])
        .map(|key| key.trim().trim_start_matches('\''))
        .filter(|key| !key.is_empty())
}

/// The variable whose name covers most of the first keys, and how many. Letter case counts only between two such.
fn best_match(variables: Vec<Variable>, keys: &[SmolStr]) -> Option<(Variable, usize)> {
    let fit = |variable: Variable| {
        let own: Vec<_> = keys_of(&variable.name).collect();
        let pairs = own.iter().zip(keys.get(..own.len()).filter(|keys| !keys.is_empty())?);
        let fit = (own.len(), pairs.clone().all(|(own, key)| *own == key));
        pairs.clone().all(|(own, key)| own.eq_ignore_ascii_case(key)).then_some(fit).map(|fit| (variable.clone(), fit))
    };
    variables
        .into_iter()
        .rev()
        .filter_map(fit)
        .max_by_key(|&(_, fit)| fit)
        .map(|(variable, (length, _))| (variable, length))
}

fn literal(word: &str) -> Option<Value> {
    match word.to_ascii_lowercase().as_str() {
        "on" | "true" => Some(Value::Logical(true)),
        "off" | "false" => Some(Value::Logical(false)),
        "bad" => Some(Value::BAD),
        "null" => Some(Value::Point(None)),
        _ => None,
    }
}

fn state(expression: &Expression) -> Option<Value> {
    let Expression::Reference(pieces) = expression else { return None };
    let [Piece::Name(word)] = &pieces[..] else { return None };
    (!word.contains(['.', '$', ':'])).then(|| Value::state(word.trim_start_matches('\'')))
}

/// A word as a state that `other` could be in. If its states are known, a slip is none of them.
fn state_beside(expression: &Expression, other: &Value, kind: &Kind) -> Option<Value> {
    let state = state(expression)?;
    match other {
        Value::Point(_) => Kind::Point.kept(&state),
        Value::State(_) => (kind.states().is_none() || kind.kept(&state).is_some()).then_some(state),
        _ => kind.kept(&state).filter(|kept| !matches!(kept, Value::State(_))),
    }
}
