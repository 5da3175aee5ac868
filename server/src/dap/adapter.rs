//! The state of a debugging session, and which request goes where.

use anyhow::{Context, anyhow, bail};
use clextol_runner::debugger::{Debugger, Move};
use emmy_dap_types::types::{Capabilities, ExceptionBreakpointsFilter};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use super::{
    breakpoints::{EXPECTATION_FILTER, PROGRAM_FILTER, Wishes},
    client::Client,
    inspection::Handles,
    launch::Launch,
    sources::Sources,
};
use crate::{
    framing,
    threads::{Interruption, contained},
};

#[derive(Default)]
pub(super) struct Adapter {
    pub(super) client: Client,
    pub(super) sources: Sources,
    pub(super) wishes: Wishes,
    pub(super) handles: Handles,
    pub(super) launch: Option<Launch>,
    /// There is none before the launch, nor after the end.
    pub(super) debugger: Option<Debugger>,
    pub(super) is_configured: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Initialize {
    lines_start_at1: Option<bool>,
    columns_start_at1: Option<bool>,
}

impl Adapter {
    pub(super) fn take(&mut self, body: &[u8]) {
        match framing::json_of(body) {
            // We ask the editor nothing, so it has nothing to answer.
            Ok(message) if message["type"] == "response" || message["type"] == "event" => {}
            Ok(request) if request["seq"].is_i64() => {
                let result = self.guarded(|adapter| adapter.answer(&request)).map_err(|error| format!("{error:#}"));
                self.client.respond(&request, result);
            }
            Ok(_) => self.client.complain("A message was passed over, since it has no `seq`."),
            Err(error) => self.client.complain(&format!("A message was passed over, since it is no JSON: {error}.")),
        }
        self.flush();
    }

    /// A panic may leave the run half changed, so it ends the run.
    pub(super) fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> anyhow::Result<T>) -> anyhow::Result<T> {
        contained(|| work(self)).unwrap_or_else(|interruption| {
            let reason =
                if let Interruption::Panicked(reason) = interruption { reason } else { "cancelled".to_owned() };
            self.client.complain(&reason);
            self.end(Some(2));
            Err(anyhow!(reason))
        })
    }

    fn answer(&mut self, request: &Value) -> anyhow::Result<Value> {
        let command = request["command"].as_str().context("a request needs a `command`")?;
        let call = Call { adapter: self, arguments: &request["arguments"] };
        match command {
            "initialize" => call.to(Self::initialize),
            "launch" => call.to(Self::launch),
            "attach" => bail!("clextol cannot attach to a controller: use `launch`, which runs a simulation"),
            "configurationDone" => call.to(Self::finish_configuration),
            "restart" => call.to(Self::restart),
            "terminate" | "disconnect" => call.to(|adapter, _: Value| {
                adapter.end(None);
                adapter.client.has_left = command == "disconnect";
                Ok(())
            }),

            "setBreakpoints" => call.to(Self::set_line_breakpoints),
            "setFunctionBreakpoints" => call.to(Self::set_function_breakpoints),
            "dataBreakpointInfo" => call.to(Self::data_breakpoint_info),
            "setDataBreakpoints" => call.to(Self::set_data_breakpoints),
            "setExceptionBreakpoints" => call.to(Self::set_exception_breakpoints),

            "continue" => {
                call.to(|it, _: Value| it.begin(Move::Continue).map(|()| json!({ "allThreadsContinued": true })))
            }
            "reverseContinue" => call.to(|adapter, _: Value| adapter.begin(Move::Reverse)),
            "next" => call.to(|adapter, whose| adapter.step(whose, Move::StepOver)),
            "stepIn" => call.to(|adapter, whose| adapter.step(whose, Move::StepIn)),
            "stepOut" => call.to(|adapter, whose| adapter.step(whose, Move::StepOut)),
            "stepBack" => call.to(|adapter, whose| adapter.step(whose, Move::StepBack)),
            "pause" => call.to(|adapter, _: Value| adapter.debugger().map(Debugger::pause)),
            "clextol/lastWrite" => call.to(Self::last_write),
            "exceptionInfo" => call.to(Self::exception_info),

            "threads" => call.to(Self::threads),
            "stackTrace" => call.to(Self::stack_trace),
            "scopes" => call.to(Self::scopes),
            "variables" => call.to(Self::variables),
            "setVariable" => call.to(Self::set_variable),
            "setExpression" => call.to(Self::set_expression),
            "evaluate" => call.to(Self::evaluate),
            "completions" => call.to(Self::completions),
            "clextol/scenario" => call.to(Self::scenario),
            _ => bail!("clextol knows no request `{command}`"),
        }
    }

    fn initialize(&mut self, arguments: Initialize) -> anyhow::Result<Capabilities> {
        self.sources =
            Sources::new(arguments.lines_start_at1 != Some(false), arguments.columns_start_at1 != Some(false));
        let filter = |(filter, label): (&str, &str)| ExceptionBreakpointsFilter {
            filter: filter.to_owned(),
            label: label.to_owned(),
            default: Some(true),
            ..<_>::default()
        };
        let filters = [(PROGRAM_FILTER, "A program fails"), (EXPECTATION_FILTER, "An expectation fails")];
        let yes = Some(true);
        Ok(Capabilities {
            exception_breakpoint_filters: Some(filters.map(filter).into()),
            supports_completions_request: yes,
            supports_conditional_breakpoints: yes,
            supports_configuration_done_request: yes,
            supports_data_breakpoints: yes,
            supports_evaluate_for_hovers: yes,
            supports_exception_info_request: yes,
            supports_function_breakpoints: yes,
            supports_hit_conditional_breakpoints: yes,
            supports_log_points: yes,
            supports_restart_request: yes,
            supports_set_expression: yes,
            supports_set_variable: yes,
            supports_step_back: yes,
            supports_terminate_request: yes,
            ..Capabilities::default()
        })
    }

    pub(super) fn debugger(&mut self) -> anyhow::Result<&mut Debugger> {
        let reason = if self.launch.is_some() { "the run has ended" } else { "nothing has been launched" };
        self.debugger.as_mut().context(reason)
    }

    /// The debugger, for what can be done only while it stands still.
    pub(super) fn stopped(&mut self) -> anyhow::Result<&mut Debugger> {
        let reason = if self.is_configured { "the run is under way: pause it first" } else { "the run has not begun" };
        Some(self.debugger()?).filter(|debugger| debugger.stop().is_some()).context(reason)
    }
}

struct Call<'c> {
    adapter: &'c mut Adapter,
    arguments: &'c Value,
}

impl Call<'_> {
    fn to<A: DeserializeOwned, R: Serialize>(
        self,
        handler: impl FnOnce(&mut Adapter, A) -> anyhow::Result<R>,
    ) -> anyhow::Result<Value> {
        // Lua writes an empty table as an array.
        let is_empty = self.arguments.is_null() || self.arguments.as_array().is_some_and(Vec::is_empty);
        let arguments = if is_empty { json!({}) } else { self.arguments.clone() };
        let arguments = serde_json::from_value(arguments).context("the request's arguments are wrong")?;
        Ok(json!(handler(self.adapter, arguments)?))
    }
}
