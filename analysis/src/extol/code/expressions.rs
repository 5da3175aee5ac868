//! Expressions. Each operator comes after its operands, so that one of any length is computed without recursion.

pub use clextol_syntax::extol::Shape as Operator;
use smol_str::SmolStr;

use super::Type;

pub type Expression = Vec<Term>;

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Whole(i32),
    Real(f64),
    Text(SmolStr),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Constant(Constant),
    /// By its position among the routine's variables.
    Local(usize),
    /// By its position among the variables of the step's unit.
    Own(usize),
    /// A unit, and the name of its variable.
    Foreign(SmolStr, SmolStr),
    /// A variable of the unit that `get` or `put` names.
    Remote(SmolStr),
    Predefined(Predefined),
    SizeOf(Type),
    Prefix(Operator),
    /// With whether both operands have 16 bits at most.
    Binary(Operator, bool),
    Function(Function),
    Follow,
    /// With whether a column follows the row.
    Subscript(bool),
    Member(SmolStr),
    /// Of an element and a number.
    Block,
    Field(SmolStr),
    /// What could not be resolved, as it is written.
    Unknown(SmolStr),
}

impl Term {
    /// How many of the results before it it takes.
    pub fn operands(&self) -> usize {
        match self {
            Self::Function(Function::Rand) => 0,
            Self::Subscript(true) => 3,
            Self::Binary(..) | Self::Subscript(_) | Self::Block | Self::Function(Function::State) => 2,
            Self::Prefix(_) | Self::Function(_) | Self::Follow | Self::Member(_) | Self::Field(_) => 1,
            _ => 0,
        }
    }
}

/// The predefined variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Predefined {
    Unit,
    Operation,
    Step,
    EndOfFile,
    Display,
    User,
    EventElement,
    EventCause,
    Subroutine,
    Version,
}

impl Predefined {
    pub const ALL: [(&str, Self); 10] = [
        ("_unit", Self::Unit),
        ("_op", Self::Operation),
        ("_step", Self::Step),
        ("_eof", Self::EndOfFile),
        ("_display", Self::Display),
        ("_userid", Self::User),
        ("_eventelt", Self::EventElement),
        ("_eventcause", Self::EventCause),
        ("_sub", Self::Subroutine),
        ("_version", Self::Version),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Abs,
    Acos,
    Addr,
    Asin,
    Atan,
    Cos,
    Cosh,
    Exp,
    Ln,
    Log,
    Log2,
    Rand,
    Sin,
    Sinh,
    Sqrt,
    State,
    Strlen,
    Tan,
    Tanh,
    Tas,
}

/// The constants to which the manual gives no values. Those of one family are told apart by each other.
pub const OUTCOMES: [&str; 2] = ["EX_OK", "EX_ERROR"];
pub const STATUS_BITS: [&str; 9] =
    ["OPS_READY", "OPS_RUN", "OPS_ERROR", "OPS_HOLD", "OPS_SLEEP", "OPS_SUSPEND", "OPS_SAFE", "OPS_DEBUG", "OPS_BREAK"];
pub const IO_FUNCTIONS: [&str; 4] = ["FIOFLUSH", "FIOCANCEL", "FIOBAUDRATE", "FIOSETOPTIONS"];
/// The last is all of the others.
pub const IO_OPTIONS: [&str; 7] =
    ["OPT_LINE", "OPT_ECHO", "OPT_CRMOD", "OPT_TANDEM", "OPT_7_BIT", "OPT_ABORT", "OPT_TERMINAL"];
/// Each prototype that has a number, with the name of that.
pub const PROTOTYPES: [(&str, &str); 23] = [
    ("SENSOR", "RT_SENSOR"),
    ("CONTR", "RT_CONTR"),
    ("DEV", "RT_DEV"),
    ("CTB", "RT_CTB"),
    ("TIMER", "RT_TIMER"),
    ("UNIT", "RT_UNIT"),
    ("RACK", "RT_RACK"),
    ("ANAMODULE", "RT_M_ANA"),
    ("DIGMODULE", "RT_M_DIG"),
    ("DIN", "RT_DIN"),
    ("DOT", "RT_DOT"),
    ("AIN", "RT_AIN"),
    ("AOT", "RT_AOT"),
    ("SWSENSOR", "BT_SWSENSOR"),
    ("DEVINP", "BT_DEVINP"),
    ("DEVOUT", "BT_DEVOUT"),
    ("DI", "BT_DI"),
    ("PCI", "BT_PCI"),
    ("DEVICE", "BT_DEVICE"),
    ("ANACARD", "BT_M_CARD_A"),
    ("DIGCARD", "BT_M_CARD_D"),
    ("WS", "BT_M_WS"),
    ("MC", "BT_M_MC"),
];

impl Constant {
    /// What we take such a constant to be where no `strings` file defines it.
    pub fn assumed(name: &str) -> Self {
        let place = |names: &[&str]| names.iter().position(|other| *other == name).map(|place| place as i32);
        Self::Whole(match name {
            "NULLFILE" | "nullfile" => return Self::Text("NULLFILE".into()),
            "EX_OK" | "OPT_RAW" => 0,
            "EX_ERROR" => -1,
            "OPT_TERMINAL" => (1 << (IO_OPTIONS.len() - 1)) - 1,
            _ if let Some(bit) = place(&STATUS_BITS).or(place(&IO_OPTIONS)) => 1 << bit,
            _ => place(&IO_FUNCTIONS).or(place(&PROTOTYPES.map(|(_, number)| number))).unwrap_or(0) + 1,
        })
    }
}
