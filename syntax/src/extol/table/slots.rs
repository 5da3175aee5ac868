//! The places for arguments in statements, and what each takes.

/// What may fill a slot. A *local* variable belongs to the step or to its own unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Want {
    Text,
    Number,
    Integral,
    /// A value of the type `integer` itself.
    Integer,
    TextConstant,
    NumberConstant,
    IntegralConstant,
    /// A value whose type depends on the rest of the statement.
    Value,
    /// Any variable or database field, which is written.
    Place,
    /// A local variable, which is read.
    Source,
    /// A local variable, which is written. So are the five after it.
    Target,
    IntegerTarget,
    LongTarget,
    NumberTarget,
    TextTarget,
    NumberOrTextTarget,
    /// An element of the process database, by its name.
    Element,
    /// An element with an optional block number.
    Block,
    Field,
    /// A variable of the unit that the statement names.
    Remote,
    /// A bare name.
    Name,
    Type,
}

impl Want {
    /// What is wanted, as a message says it.
    pub fn describe(self) -> &'static str {
        match self {
            Self::Text => "a string",
            Self::Number => "a number",
            Self::Integral => "a whole number",
            Self::Integer => "a value of type `integer`",
            Self::TextConstant => "a string constant",
            Self::NumberConstant => "a numeric constant",
            Self::IntegralConstant => "a constant whole number",
            Self::Value => "a value",
            Self::Place => "a variable or a database field",
            Self::Source | Self::Target => "a local variable",
            Self::IntegerTarget => "a local `integer` variable",
            Self::LongTarget => "a local `long` variable",
            Self::NumberTarget => "a local numeric variable",
            Self::TextTarget => "a local string variable",
            Self::NumberOrTextTarget => "a local numeric or string variable",
            Self::Element => "the name of an element",
            Self::Block => "an element or one of its blocks",
            Self::Field => "a database field",
            Self::Remote => "the name of the other unit's variable",
            Self::Name => "a name",
            Self::Type => "a type",
        }
    }
}

macro_rules! slots {
    ($($slot:ident $name:literal $want:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Slot { $($slot,)* }

        impl Slot {
            pub const ALL: &[Self] = &[$(Self::$slot,)*];

            /// How a syntax line shows the slot.
            pub fn name(self) -> &'static str {
                match self { $(Self::$slot => $name,)* }
            }

            pub fn want(self) -> Want {
                match self { $(Self::$slot => Want::$want,)* }
            }
        }
    };
}

slots! {
    // Declarations.
    Name "name" Name, Type "type" Type, Structure "structure" Name, Length "length" IntegralConstant,
    Rows "rows" IntegralConstant, Columns "columns" IntegralConstant,
    // Flow and subroutines.
    Condition "condition" Number, Selector "selector" Number, Constant "constant" NumberConstant,
    Label "label" Name, Duration "duration" Number, Subroutine "subroutine" Name, Parameters "parameters" Name,
    Arguments "arguments" Value, Result "result" NumberTarget,
    // Variables.
    Destination "destination" Place, Value "value" Value, Variable "variable" Source, Target "target" Target,
    Targets "targets" Target, Values "values" Value, Format "format" TextConstant, Formatted "string" TextTarget,
    Remote "unit-variable" Remote, RemoteName "variable-name" Text, Confirmation "confirmation" IntegerTarget,
    Status "status" IntegerTarget, Size "size" IntegerTarget,
    // Operations.
    Unit "unit" Text, Operation "operation" Text, Step "step" Text, Entry "label-name" Text, Recipe "recipe" Text,
    Time "time" Integral,
    // The process database.
    Element "element" Element, Block "block" Block, Field "field" Field, State "state" Integral,
    Number "number" Number, Deadband "deadband" Number, Cycle "cycle" Integral, Link "field-name" Text,
    // The operator.
    Message "message" Text, Text "text" Text, Right "right" Text, User "user" Text, Password "password" Text,
    Answer "answer" NumberOrTextTarget, Granted "granted" IntegerTarget, Typers "typers" Name, Code "code" Text,
    Log "log-name" Text, Group "group" Text, MessageType "message-type" Text,
    // Files.
    Path "path" Text, NewPath "new-path" Text, Mode "mode" Integral, Opened "new-file" IntegerTarget,
    File "file" Integral, OpenFile "open-file" Integer, Count "count" Integral, Offset "offset" Integral,
    CountRead "count-read" IntegerTarget, CountWritten "count-written" LongTarget, Position "position" LongTarget,
    Function "function" Integral, Argument "argument" Integral, Command "command" Text, Host "host" Text,
    // The flow chart, and the version.
    Level "level" IntegralConstant, Title "title" TextConstant, Keywords "keywords" TextConstant,
    Version "version" TextConstant,
    // The manual does not describe the arguments of the statements that it has retired.
    Device "device" Value, Pattern "pattern" Value,
}

impl Slot {
    /// Whether the slot takes several items, between commas.
    pub fn is_list(self) -> bool {
        matches!(self, Self::Parameters | Self::Arguments | Self::Targets | Self::Values | Self::Typers)
    }
}
