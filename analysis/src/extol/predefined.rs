//! The variables, constants and functions that every step knows.

use super::types::{Number, Type};

/// A predefined variable or constant.
#[derive(Clone, Copy)]
pub(super) struct Predefined {
    pub name: &'static str,
    pub meaning: Meaning,
    pub purpose: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    TextVariable,
    IntegerVariable,
    PointerVariable,
    TextConstant,
    /// With its value, where the manual gives one.
    IntegerConstant(Option<i16>),
}

impl Predefined {
    pub(super) fn named(name: &str) -> Option<Self> {
        Self::all().find(|predefined| predefined.name == name)
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        let single = NAMES.iter().map(|&(name, meaning, purpose)| Self { name, meaning, purpose });
        let modes = FILE_MODES.iter().zip(0..).map(|(&(name, purpose), mode)| Self {
            name,
            meaning: Meaning::IntegerConstant(Some(if mode < 3 { mode } else { mode - 3 })),
            purpose,
        });
        let families = FAMILIES
            .iter()
            .flat_map(|&(names, purpose)| names.split(' ').map(move |name| Self { name, meaning: OPAQUE, purpose }));
        single.chain(modes).chain(families)
    }

    pub(super) fn is_constant(self) -> bool {
        matches!(self.meaning, Meaning::TextConstant | Meaning::IntegerConstant(_))
    }

    pub(super) fn ty(self) -> Type {
        match self.meaning {
            Meaning::TextVariable | Meaning::TextConstant => Type::Text(None),
            Meaning::IntegerVariable | Meaning::IntegerConstant(_) => Type::INTEGER,
            Meaning::PointerVariable => Type::pointer_to(Type::Text(None)),
        }
    }
}

const OPAQUE: Meaning = Meaning::IntegerConstant(None);

const NAMES: &[(&str, Meaning, &str)] = &[
    ("EX_OK", OPAQUE, "What a confirm variable holds after its statement has succeeded."),
    ("EX_ERROR", OPAQUE, "What a confirm variable holds after its statement has failed."),
    ("_unit", Meaning::TextVariable, "The name of the unit that this operation runs on."),
    ("_op", Meaning::TextVariable, "The name of the running operation."),
    ("_step", Meaning::TextVariable, "The name of the running step."),
    ("_sub", Meaning::TextVariable, "The name of the running subroutine."),
    ("_eof", Meaning::IntegerVariable, "1 if the latest read found nothing left in its file, or else 0."),
    ("_display", Meaning::TextVariable, "The display at which an operator last answered."),
    ("_userid", Meaning::TextVariable, "The user who last answered."),
    ("_eventelt", Meaning::TextVariable, "The element that raised the latest event."),
    ("_eventcause", Meaning::IntegerVariable, "Why the latest event was raised."),
    ("_version", Meaning::PointerVariable, "Points to the text of the version statement."),
    ("OPS_READY", OPAQUE, "Status bit: the operation is loaded."),
    ("OPS_RUN", OPAQUE, "Status bit: the operation has been started."),
    ("OPS_ERROR", OPAQUE, "Status bit: the operation ended with an error."),
    ("OPS_HOLD", OPAQUE, "Status bit: the operation is on hold."),
    ("OPS_SLEEP", OPAQUE, "Status bit: the operation sleeps."),
    ("OPS_SUSPEND", OPAQUE, "Status bit: the operation is suspended."),
    ("REC_READY", OPAQUE, "Status bit: the recipe is loaded."),
    ("UNS_READY", OPAQUE, "Status bit: the unit is loaded."),
    ("NULLFILE", Meaning::TextConstant, "The batch log name that discards messages."),
    ("nullfile", Meaning::TextConstant, "The batch log name that discards messages."),
];

/// The first three are short for the next three, which are modes 0 to 2.
const FILE_MODES: &[(&str, &str)] = &[
    ("READ", "File mode: read raw bytes."),
    ("WRITE", "File mode: write raw bytes."),
    ("UPDATE", "File mode: read and write raw bytes."),
    ("RAWREAD", "File mode: read raw bytes."),
    ("RAWWRITE", "File mode: write raw bytes."),
    ("RAWUPDATE", "File mode: read and write raw bytes."),
    ("CGSBINARYREAD", "File mode: read data in the layout of CGS."),
    ("CGSBINARYWRITE", "File mode: write data in the layout of CGS."),
    ("CGSBINARYUPDATE", "File mode: read and write data in the layout of CGS."),
    ("BINARYREAD", "File mode: read typed items."),
    ("BINARYWRITE", "File mode: write typed items."),
    ("BINARYUPDATE", "File mode: read and write typed items."),
    ("TEXTREAD", "File mode: read strings."),
    ("TEXTWRITE", "File mode: write strings."),
    ("TEXTUPDATE", "File mode: read and write strings."),
];

const FAMILIES: &[(&str, &str)] = &[
    ("OPS_SAFE OPS_DEBUG OPS_BREAK", "A bit of an operation's status."),
    ("FIOFLUSH FIOCANCEL FIOBAUDRATE FIOSETOPTIONS", "A function of iocontrol."),
    (
        "OPT_LINE OPT_ECHO OPT_CRMOD OPT_TANDEM OPT_7_BIT OPT_ABORT OPT_TERMINAL OPT_RAW",
        "A device option, for the iocontrol function FIOSETOPTIONS.",
    ),
    (
        "RT_SENSOR RT_CONTR RT_DEV RT_CTB RT_TIMER RT_UNIT RT_RACK RT_M_ANA RT_M_DIG RT_DIN RT_DOT RT_AIN RT_AOT \
         BT_SWSENSOR BT_DEVINP BT_DEVOUT BT_DI BT_PCI BT_DEVICE BT_M_CARD_A BT_M_CARD_D BT_M_WS BT_M_MC",
        "The number of a prototype, as the status of an element gives it.",
    ),
];

pub(super) struct Function {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    pub result: Number,
    pub purpose: &'static str,
}

impl Function {
    /// The translator lowers a keyword that is all in capitals, and a function's name may count as one.
    pub(super) fn named(name: &str) -> Option<&'static Self> {
        let is_mixed = name.contains(char::is_lowercase) && name.contains(char::is_uppercase);
        FUNCTIONS.iter().find(|function| function.name.eq_ignore_ascii_case(name) && !is_mixed)
    }

    pub(super) fn signature(&self) -> String {
        let result = if self.name == "addr" { "pointer".to_owned() } else { Type::Number(self.result).to_string() };
        format!("{}({}) : {result}", self.name, self.parameters.join(", "))
    }
}

macro_rules! functions {
    ($($name:ident($($parameter:ident),*) $result:ident $purpose:literal)*) => {
        pub(super) const FUNCTIONS: &[Function] = &[$(Function {
            name: stringify!($name),
            parameters: &[$(stringify!($parameter)),*],
            result: Number::$result,
            purpose: $purpose,
        }),*];
    };
}

functions! {
    abs(number) Any "The number without its sign."
    acos(number) Double "The angle, in radians, that has this cosine. The number must be from -1 to 1."
    addr(variable) Any "A pointer to a local variable."
    asin(number) Double "The angle, in radians, that has this sine. The number must be from -1 to 1."
    atan(number) Double "The angle, in radians, that has this tangent."
    cos(radians) Double "The cosine."
    cosh(number) Double "The hyperbolic cosine. Intel controllers lack it."
    exp(number) Double "e to this power."
    ln(number) Double "The logarithm to the base e."
    log(number) Double "The logarithm to the base 10."
    log2(number) Double "The logarithm to the base 2."
    rand() Double "A pseudo-random number, at least 0 and below 1."
    sin(radians) Double "The sine."
    sinh(number) Double "The hyperbolic sine. Intel controllers lack it."
    sizeof(variable) Integer "How many bytes a local variable or a type takes. For a string that is its length plus 1."
    sqrt(number) Double "The square root."
    state(element, name) Integer "The number, 1 to 8, of the device's state with this name."
    strlen(string) Integer "How many characters the string holds now."
    tan(radians) Double "The tangent."
    tanh(number) Double "The hyperbolic tangent. Intel controllers lack it."
    tas(pointer) Integer "Sets a bit in a byte or flag, safely against other operations. Gives 1 if it was clear, or else 0."
}
