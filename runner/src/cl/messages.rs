//! SEND.

use clextol_analysis::code::{Value, cl::Expression};

use super::{fault::Result, library::EPOCH, readings, thread::Run};

const ON_SCREEN: usize = 60;
const IN_LOG: usize = 71;
const SIGNIFICANT_DIGITS: usize = 6;

impl Run<'_> {
    pub(super) fn send(
        &mut self,
        items: &[Expression],
        destination: Option<&str>,
        needs_confirmation: bool,
    ) -> Result<()> {
        let mut words = Vec::new();
        for item in items {
            let value = self.evaluate(item)?;
            words.push(self.in_message(&value));
        }
        words.retain(|word| !word.is_empty());
        let text = words.join(" ");
        if text.chars().count() > ON_SCREEN {
            self.world.note(&readings::LONG_MESSAGE);
        }
        let room = if self.unit.is_sequence && destination != Some("CRT_ONLY") { IN_LOG } else { ON_SCREEN };
        let verb = match destination {
            _ if needs_confirmation => "asks the operator to confirm".to_owned(),
            Some(destination) => format!("sends to {destination}"),
            None => "sends".to_owned(),
        };
        Ok(self.world.send(&verb, &text.chars().take(room).collect::<String>())?)
    }

    fn in_message(&mut self, value: &Value) -> String {
        match *value {
            Value::Text(ref text) => text.trim_matches(' ').to_owned(),
            Value::Number(number) => {
                self.world.note(&readings::MESSAGE);
                let rounded = format!("{number:.*e}", SIGNIFICANT_DIGITS - 1).parse().unwrap_or(number);
                Value::Number(rounded).to_string()
            }
            Value::Time(time @ ..0) => {
                self.world.note(&readings::NEGATIVE_TIME);
                format!("-{}", self.in_message(&Value::Time(-time)))
            }
            Value::Time(time) => self.clock_face(time / Value::SECOND),
            _ => value.to_string().to_uppercase(),
        }
    }

    fn clock_face(&self, seconds: i64) -> String {
        let face = format!("{:02}:{:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
        match seconds / 86400 {
            days @ 1..1000 if self.unit.is_sequence => format!("{days} {face}"),
            1000.. if self.unit.is_sequence => {
                let date = chrono::DateTime::from_timestamp(EPOCH + seconds, 0).unwrap_or_default();
                format!("{} {face}", date.format("%d %b %y"))
            }
            _ => face,
        }
    }
}
