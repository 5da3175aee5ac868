//! What one item of a list stands for. Its subscripts and indirections are settled when it is put in.

use clextol_analysis::code::{
    Subscript, Value,
    cl::{Dimension, Home, Owner, Place, Type},
};

use crate::{
    cl::{
        addresses::Address,
        fault::{Result, caught},
        library::sets::{
            Call,
            replies::{Reply, Status},
        },
        thread::Run,
    },
    world::Stop,
};

const BAD_START: Status = Status(24);
const BAD_COUNT: Status = Status(25);
const NO_STRING: Status = Status(27);
const BAD_STRING: Status = Status(28);
const NO_POINT: Status = Status(29);
const BAD_REFERENCE: Status = Status(36);

const MOST_ELEMENTS: i64 = 32760;
/// The arguments of Modify_Complex_Entry. Modify_Entry has the first.
const SUBJECT: usize = 4;
const COUNT: usize = 5;
const START: usize = 6;
const IS_SPELLED: usize = 7;

pub(super) enum Item {
    Stored(Stored),
    /// Of an expression, or the name of a point.
    Value(Value),
    /// It leads through a null point.
    Broken,
}

pub(super) struct Stored {
    /// It names its point or its position on the stack outright, so that any block can use it.
    pub(super) place: Place,
    pub(super) extent: Extent,
    /// For a LOCAL of a subroutine: the depth, the routine and the base of its frame.
    frame: Option<(usize, usize, usize)>,
}

#[derive(Clone, Copy)]
pub(super) enum Extent {
    One(Address),
    Whole(usize),
    /// How many elements come before it, and how many it has.
    Segment(usize, usize),
}

impl Item {
    pub(super) fn is_local(&self) -> bool {
        matches!(self, Self::Stored(stored) if !stored.place.is_parameter())
    }
}

impl Stored {
    pub(super) fn addresses(&self, run: &mut Run<'_>) -> Result<Vec<Address>> {
        let is_gone = |(depth, routine, base): (usize, _, _)| {
            run.thread.frames.get(depth).is_none_or(|frame| (frame.routine, frame.base) != (routine, base))
        };
        if self.frame.is_some_and(is_gone) {
            let name = run.quote(self.place.span);
            return Err(Stop::halt(format!("a list holds {name}, a LOCAL of a subroutine that has returned")).into());
        }
        let (skipped, count) = match self.extent {
            Extent::One(address) => return Ok(vec![address]),
            Extent::Whole(count) => (0, count),
            Extent::Segment(skipped, count) => (skipped, count),
        };
        run.world.spend(count as u64)?;
        (skipped..skipped + count).map(|position| run.element(&self.place, position)).collect()
    }
}

pub(super) fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|it| it.is_ascii_alphanumeric() || "_$!".contains(it))
}

pub(super) fn plain(call: &mut Call<'_, '_>) -> Reply<Item> {
    match written(call, None)? {
        Item::Broken => Err(BAD_REFERENCE.into()),
        item => Ok(item),
    }
}

pub(super) fn complex(call: &mut Call<'_, '_>) -> Reply<Item> {
    let count = call.whole(COUNT)?.filter(|&count| count <= MOST_ELEMENTS).ok_or(BAD_COUNT)?;
    let count = (count > 0).then_some(count as usize);
    if call.is_on(IS_SPELLED)? { spelled(call, count) } else { written(call, count) }
}

fn written(call: &mut Call<'_, '_>, count: Option<usize>) -> Reply<Item> {
    let Some((id, given)) = call.place(SUBJECT) else { return Ok(Item::Value(call.value(SUBJECT)?)) };
    let (depth, frame) = (call.run.thread.frames.len() - 1, call.run.thread.frame());
    let frame = matches!(given.home, Home::Routine(_)).then_some((depth, frame.routine, frame.base));
    let home = match &given.home {
        Home::Parameter { owner, name, first } => {
            let Ok(point) = caught(call.run.owner(owner))? else { return Ok(Item::Broken) };
            Home::Parameter { owner: Owner::Tag(call.run.world[point].name.clone()), name: name.clone(), first: *first }
        }
        home => match call.run.element(given, 0)? {
            Address::Stack(first) => Home::Main(first),
            Address::Plant(_) => home.clone(),
        },
    };
    let mut place = Place { home, type_: given.type_.clone(), subscripts: Vec::new(), span: given.span };
    // Only the system knows whether a parameter that nothing declares is an array.
    let may_be_array = given.subscripts.is_empty() && given.type_ == Type::default() && given.is_parameter();
    let extent = match count {
        Some(count) if given.is_whole_array() || may_be_array => segment(call, &mut place, count)?,
        None if given.is_whole_array() => Extent::Whole(call.length(SUBJECT)?),
        _ => Extent::One(call.run.address(id)?),
    };
    Ok(Item::Stored(Stored { place, extent, frame }))
}

/// A parameter that is named by a string, as `TAG.NAME` or `TAG.NAME(3)`.
fn spelled(call: &mut Call<'_, '_>, count: Option<usize>) -> Reply<Item> {
    NO_STRING.unless(call.place(SUBJECT).is_none_or(|(_, place)| !place.is_whole_array()))?;
    let Value::Text(text) = call.value(SUBJECT)? else { return Err(NO_STRING.into()) };
    let text = text.to_ascii_uppercase();
    let (tag, name, index) = parts(&text).ok_or(BAD_STRING)?;
    let point = call.run.point(tag);
    NO_POINT.unless(point == call.run.program.point || !call.run.world[point].is_disconnected)?;
    let segments = call.run.system.segments.iter().filter(|(own, _)| *own == point);
    let custom = segments.flat_map(|(_, code)| &code.custom).find(|custom| custom.name == name);
    let (is_declared, type_) = (custom.is_some(), custom.map(|custom| custom.type_.clone()).unwrap_or_default());
    let home = Home::Parameter { owner: Owner::Tag(tag.into()), name: name.into(), first: None };
    let mut place = Place { home, type_, subscripts: Vec::new(), span: call.written.span };
    let extent = match (count, index, place.type_.dimensions.first()) {
        (Some(count), _, dimension) if dimension.is_some() || !is_declared => segment(call, &mut place, count)?,
        (_, None, Some(dimension)) => Extent::Whole(dimension.length().unwrap_or(0)),
        (_, _, dimension) => {
            let subscript = index.map_or(Subscript::None, Subscript::Number);
            BAD_START
                .unless(dimension.map_or(!is_declared || index.is_none(), |it| it.position(&subscript).is_some()))?;
            Extent::One(Address::Plant(call.run.system.location(point, name, subscript, call.run.world)?))
        }
    };
    Ok(Item::Stored(Stored { place, extent, frame: None }))
}

fn parts(text: &str) -> Option<(&str, &str, Option<i64>)> {
    let (tag, rest) = text.trim().split_once('.')?;
    let (name, index) = match rest.split_once('(') {
        Some((name, index)) => (name.trim_end(), Some(index.strip_suffix(')')?.trim().parse().ok()?)),
        None => (rest, None),
    };
    (tag.splitn(2, '\\').all(is_name) && is_name(name)).then_some((tag, name, index))
}

/// The start counts from 1 in a LOCAL, and is a subscript in a parameter. The count is cut to what the array has.
fn segment(call: &mut Call<'_, '_>, place: &mut Place, count: usize) -> Reply<Extent> {
    let start = call.whole(START)?.ok_or(BAD_START)?;
    let lowest = match (&mut place.home, place.type_.dimensions.first()) {
        (Home::Parameter { first, .. }, None | Some(Dimension::Open)) => {
            *first = Some(start);
            return Ok(Extent::Segment(0, count));
        }
        (Home::Parameter { .. }, Some(&Dimension::Numbers(lowest, _))) => lowest,
        _ => 1,
    };
    let length = place.type_.length().unwrap_or(0);
    let skipped = usize::try_from(start.saturating_sub(lowest)).ok().filter(|&it| it < length).ok_or(BAD_START)?;
    Ok(Extent::Segment(skipped, count.min(length - skipped)))
}
