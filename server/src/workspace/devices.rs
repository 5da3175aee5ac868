//! Names that Windows gives to devices. `AUX.CL` there is the serial port, and a program that opens it may wait for ever.
//!
//! Such files come from other systems, in an archive or on a share.

use std::path::{Component, Path, Prefix};

/// Why `path` must not be opened, nor even asked for its size. Only its spelling is looked at.
pub(crate) fn refusal(path: &Path) -> Option<String> {
    if cfg!(windows) { refusal_on_windows(path) } else { None }
}

fn refusal_on_windows(path: &Path) -> Option<String> {
    if let Some(Component::Prefix(prefix)) = path.components().next()
        && let Prefix::DeviceNS(device) = prefix.kind()
        && !device.to_string_lossy().ends_with(':')
    {
        return Some("this path leads to a device, so it is not opened".to_owned());
    }
    let device = device_named_by(&path.file_name()?.to_string_lossy())?;
    Some(format!("`{device}` is the name of a device on Windows, so this is not opened; give it another name"))
}

/// Windows ignores the letter case, every suffix, and blanks before the first.
fn device_named_by(name: &str) -> Option<String> {
    let stem = name.split(['.', ':']).next()?.trim_end_matches(' ').to_ascii_uppercase();
    let port = stem.strip_prefix("COM").or_else(|| stem.strip_prefix("LPT"));
    let is_port = port.is_some_and(|number| matches!(number.parse(), Ok('1'..='9' | '¹' | '²' | '³')));
    (is_port || matches!(stem.as_str(), "CON" | "PRN" | "AUX" | "NUL" | "CONIN$" | "CONOUT$")).then_some(stem)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_device_is_known_in_any_case_and_with_any_suffix() {
        let devices =
            [("AUX.CL", "AUX"), ("con", "CON"), ("Nul.old.EB", "NUL"), ("prn .CL", "PRN"), ("com1.cl", "COM1")];
        for (name, device) in devices.into_iter().chain([("LPT²", "LPT²"), ("AUX:", "AUX"), ("conin$", "CONIN$")]) {
            assert_eq!(device_named_by(name).as_deref(), Some(device), "{name}");
        }
        for name in ["AUX1.CL", "CONV.CL", "COM.CL", "COM10.CL", "COMMON", "DOSE.AUX", "NULL", ".con", ""] {
            assert_eq!(device_named_by(name), None, "{name}");
        }
    }

    #[test]
    fn the_message_names_the_device_in_a_file_or_a_folder() {
        let message = "`AUX` is the name of a device on Windows, so this is not opened; give it another name";
        for path in ["plant/am/AUX.CL", "extol/aux"] {
            assert_eq!(refusal_on_windows(Path::new(path)).as_deref(), Some(message));
            assert_eq!(refusal(Path::new(path)).is_some(), cfg!(windows));
        }
        assert_eq!(refusal_on_windows(Path::new("aux/PUMP.CL")), None);
    }

    #[test]
    #[cfg(windows)]
    fn the_namespace_of_devices_is_refused_except_for_drives() {
        assert!(refusal(Path::new(r"\\.\pipe\plant.cl")).is_some());
        assert_eq!(refusal(Path::new(r"\\.\C:\plant\DOSE.CL")), None);
    }
}
