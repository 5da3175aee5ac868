//! The types of point that we know. A point of any other type is kept, and no rule asks about its type.
//!
//! Their parameters are in the dictionary, `library/dictionary/`.

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct PointType {
    name: &'static str,
    /// With its article.
    pub(crate) title: &'static str,
    pub(crate) class: Class,
}

/// What the rules tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    ProcessModule,
    DigitalComposite,
    DigitalInput,
    DigitalOutput,
    Analog,
    BoxFlag,
    BoxNumeric,
    BoxTimer,
    Array,
    /// Any other point of a controller.
    Control,
    ApplicationRegulatory,
    ApplicationCustom,
    ApplicationFlag,
}

macro_rules! point_types {
    ($($name:literal $class:ident $title:literal;)*) => {
        &[$(PointType { name: $name, title: $title, class: Class::$class }),*]
    };
}

static ALL: &[PointType] = point_types! {
    "PRMODNIM" ProcessModule "a process module";
    "DICMPNIM" DigitalComposite "a digital composite";
    "DEVCTL" DigitalComposite "a device control point";
    "DIINNIM" DigitalInput "a digital input";
    "DOUTNIM" DigitalOutput "a digital output";
    "ANINNIM" Analog "an analog input";
    "ANOUTNIM" Analog "an analog output";
    "REGCLNIM" Control "a regulatory control point";
    "REGPVNIM" Control "a regulatory PV point";
    "LOGICNIM" Control "a logic point";
    "FLAGNIM" BoxFlag "a flag point";
    "NUMERNIM" BoxNumeric "a numeric point";
    "TIMERNIM" BoxTimer "a timer";
    "ARRAY" Array "an array point";
    "REGAM" ApplicationRegulatory "an AM regulatory point";
    "CUSTOMAM" ApplicationCustom "an AM custom point";
    "FLAGAM" ApplicationFlag "an AM flag point";
};

impl PointType {
    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        ALL.iter().find(|known| known.name == Self::usual_name(name))
    }

    /// Some types have a second name in exports.
    pub(crate) fn usual_name(name: &str) -> &str {
        match name {
            "DEVCTLNIM" => "DEVCTL",
            "DIOUTNIM" => "DOUTNIM",
            "PM_BOX" => "BOX",
            other => other,
        }
    }
}

impl Class {
    /// Whether the point lives in an I/O module, and not in the controller's own memory.
    pub(crate) fn is_input_or_output(self) -> bool {
        matches!(self, Self::DigitalInput | Self::DigitalOutput | Self::Analog)
    }

    /// Whether its PV has two states, and it has no output.
    pub(crate) fn is_two_state_input(self) -> bool {
        matches!(self, Self::DigitalInput | Self::BoxFlag | Self::ApplicationFlag)
    }

    pub(crate) fn is_in_application_module(self) -> bool {
        matches!(self, Self::ApplicationRegulatory | Self::ApplicationCustom | Self::ApplicationFlag)
    }
}
