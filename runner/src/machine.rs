//! What each language's interpreter gives to a session.

use clextol_analysis::{code::Value, scenario::Command};
use smol_str::SmolStr;

use crate::{
    Awaited, Frame, Time, Variable,
    world::{ActorId, Stop, World},
};

/// Runs all the loaded programs of one language.
pub(crate) trait Machine {
    /// Carries out a command, and gives whether it was one for this machine.
    fn command(&mut self, command: &Command, world: &mut World) -> Result<bool, Stop>;

    /// Lets one program that is due now run until it pauses, and gives whether there was one. It is called at every
    /// moment that the clock stops at, until there is none.
    ///
    /// It calls [`World::reach`] before each statement. After a [`Stop::Paused`] from there, the next call must go on
    /// just as this one would have.
    fn turn(&mut self, world: &mut World) -> Result<bool, Stop>;

    /// When a turn could next change something, unless the plant changes first.
    fn next_due(&self, world: &World) -> Option<Time>;

    /// What one of its programs is doing, and where.
    fn activity(&self, actor: ActorId, world: &World) -> Option<Activity>;

    /// The values that the condition reads for which one of its programs waits.
    fn awaited(&mut self, _actor: ActorId, _world: &mut World) -> Vec<Awaited> {
        Vec::new()
    }

    /// What is in sight in a frame of one of its programs, counted from the innermost. The empty path gives the
    /// scopes, and a longer one the parts of the variable that it names.
    fn variables(&mut self, actor: ActorId, frame: usize, path: &[SmolStr], world: &mut World)
    -> Option<Vec<Variable>>;

    /// Changes the variable that `path` names. Gives nothing if the program is not one of its own.
    fn assign(
        &mut self,
        actor: ActorId,
        frame: usize,
        path: &[SmolStr],
        value: &Value,
        world: &mut World,
    ) -> Option<Result<(), String>>;
}

pub(crate) struct Activity {
    /// In words that can follow the program's name: "waits until 0:10:00".
    pub(crate) doing: String,
    /// The innermost first.
    pub(crate) frames: Vec<Frame>,
    /// The command by which the operator would let it go on, if it waits for that: `confirm`, `answer`, `resume`.
    pub(crate) awaits: Option<&'static str>,
}
