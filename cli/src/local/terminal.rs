//! The local server's log, for a person at a terminal.

use std::{fmt::Debug, io::Write};

use latchkey_functions::runtime::log_filter;
use tracing::{
    Event, Level, Subscriber,
    field::{Field, Visit},
    span::{Attributes, Id},
};
use tracing_subscriber::{
    Layer,
    layer::{Context, SubscriberExt},
    registry::LookupSpan,
};

pub(crate) fn short_logs() -> impl Subscriber + Send + Sync {
    tracing_subscriber::registry().with(log_filter()).with(ShortLines)
}

struct ShortLines;

#[derive(Clone, Default)]
struct Fields(Vec<(&'static str, String)>);

impl Visit for Fields {
    fn record_str(&mut self, field: &Field, value: &str) {
        self.0.push((field.name(), value.to_owned()));
    }

    fn record_debug(&mut self, field: &Field, value: &dyn Debug) {
        self.record_str(field, &format!("{value:?}"));
    }
}

impl Fields {
    fn get(&self, name: &str) -> &str {
        self.0.iter().find(|(own, _)| *own == name).map_or("", |(_, value)| value)
    }
}

impl<S: Subscriber + for<'a> LookupSpan<'a>> Layer<S> for ShortLines {
    fn on_new_span(&self, attributes: &Attributes<'_>, id: &Id, context: Context<'_, S>) {
        let mut fields = Fields::default();
        attributes.record(&mut fields);
        if let Some(span) = context.span(id) {
            span.extensions_mut().insert(fields);
        }
    }

    fn on_event(&self, event: &Event<'_>, context: Context<'_, S>) {
        let mut fields = Fields::default();
        event.record(&mut fields);
        let request =
            context.event_span(event).and_then(|it| it.extensions().get::<Fields>().cloned());
        if let Some(line) = line(*event.metadata().level(), &fields, &request.unwrap_or_default()) {
            // A hook's or a provider's words must not drive the terminal.
            writeln!(std::io::stderr(), "{}", line.replace(char::is_control, " ")).ok();
        }
    }
}

/// `None` for what would only be noise.
fn line(level: Level, event: &Fields, request: &Fields) -> Option<String> {
    let (message, method, route) =
        (event.get("message"), request.get("method"), request.get("route"));
    if message == "answered" {
        let millis = event.get("micros").parse::<u64>().unwrap_or_default().div_ceil(1000);
        let is_noise = method == "OPTIONS" || route.starts_with("/account/assets/");
        return (!is_noise)
            .then(|| format!("{} {method} {route} {millis} ms", event.get("status")));
    }
    let label = if level == Level::INFO { "   ".to_owned() } else { level.to_string() };
    let details =
        event.0.iter().filter(|(name, _)| !["message", "metric", "user_id"].contains(name));
    Some(details.fold(format!("{label} {message}"), |line, (name, value)| {
        format!("{line}, {name}: {value}")
    }))
}
