//! The checks of a deployed stack. Each only reads. `docs/deploying.md` lists them and their rights.

mod account;
mod api;
mod data;
mod environment;
mod mail;
mod verdict;

use futures_util::future::{LocalBoxFuture, join_all};
use latchkey_shared::{Latchkey, values::Origin};
use serde::Serialize;

pub(crate) use self::verdict::Status;
use self::verdict::{Outcome, Verdict};
use crate::{Failure, stack::Stack};

type Check = for<'a> fn(&'a Subject) -> LocalBoxFuture<'a, Outcome>;

/// Scripts rely on these names.
const CHECKS: [(&str, Check); 14] = [
    ("sender", |it| Box::pin(mail::sender(it))),
    ("sandbox", |it| Box::pin(mail::sandbox(it))),
    ("dkim", |it| Box::pin(mail::dkim(it))),
    ("parked-mail", |it| Box::pin(data::parked_mail(it))),
    ("hooks", |it| Box::pin(data::hooks(it))),
    ("certificates", |it| Box::pin(data::certificates(it))),
    ("concurrency", |it| Box::pin(account::concurrency(it))),
    ("environment", |it| Box::pin(environment::environment(it))),
    ("event-bus", |it| Box::pin(account::event_bus(it))),
    ("alarms", |it| Box::pin(account::alarms(it))),
    ("routes", |it| Box::pin(api::routes(it))),
    ("issuer", |it| Box::pin(api::issuer(it))),
    ("keys", |it| Box::pin(data::keys(it))),
    ("admin", |it| Box::pin(data::admin(it))),
];

#[derive(Serialize)]
pub(crate) struct Finding {
    pub(crate) check: &'static str,
    #[serde(flatten)]
    pub(crate) verdict: Verdict,
}

struct Subject {
    stack: Stack,
    app: Latchkey,
    /// From `--url`.
    url: Option<Origin>,
}

impl Subject {
    fn output(&self, key: &str) -> Result<&str, Verdict> {
        self.stack.value(key).ok_or_else(|| {
            Verdict::unchecked(
                format!("The stack has no output {key}"),
                "Deploy Latchkey's template",
            )
        })
    }

    fn latchkey(&self, command: &str) -> String {
        self.stack.command(&format!("latchkey {command} --stack {}", self.stack.name))
    }
}

/// The first finding is about the stack itself, and is the only one if that cannot be used.
pub(crate) async fn examine(stack: Result<Stack, Failure>, url: Option<Origin>) -> Vec<Finding> {
    let about_stack = |verdict| vec![Finding { check: "stack", verdict }];
    let stack = match stack {
        Ok(stack) => stack,
        Err(failure) => {
            let fix = "Mend that. This takes the stack's name and region, and credentials for its account that allow cloudformation:DescribeStacks";
            return about_stack(Verdict::unchecked(failure.to_string(), fix));
        }
    };
    let state = state_of(&stack).await;
    let app = match stack.open() {
        Ok(app) => app,
        Err(_) if state.status != Status::Ok => return about_stack(state),
        Err(failure) => {
            let fix = "Give the stack that Latchkey's template.yaml made";
            return about_stack(Verdict::problem(failure.to_string(), fix));
        }
    };
    let subject = &Subject { stack, app, url };
    let run = |(check, run): (&'static str, Check)| async move {
        let (Ok(verdict) | Err(verdict)) = run(subject).await;
        Finding { check, verdict }
    };
    let mut findings = about_stack(state);
    findings.extend(join_all(CHECKS.map(run)).await);
    findings
}

async fn state_of(stack: &Stack) -> Verdict {
    let Stack { name, status, .. } = stack;
    let detail = format!("{name} is in {status}");
    let events =
        stack.command(&format!("aws cloudformation describe-stack-events --stack-name {name}"));
    let why = format!("Find the earliest failure in {events}");
    match status.as_str() {
        "CREATE_COMPLETE" | "UPDATE_COMPLETE" | "IMPORT_COMPLETE" => Verdict::ok(detail),
        "UPDATE_ROLLBACK_COMPLETE" => {
            Verdict::note(format!("{detail}: its last deploy failed and was undone"), why)
        }
        "CREATE_FAILED" | "ROLLBACK_COMPLETE" | "ROLLBACK_FAILED" => {
            let delete = stack.command(&format!("sam delete --stack-name {name}"));
            let again = format!("Mend that, run {delete}, and deploy again");
            match stack.first_failure().await {
                Some(failure) if failure.to_lowercase().contains("rate exceeded") => {
                    let first = match status.as_str() {
                        "CREATE_FAILED" => String::new(),
                        _ => format!("Run {delete}. "),
                    };
                    Verdict::problem(
                        format!("{detail}, after {failure}"),
                        format!(
                            "{first}Deploy with --disable-rollback, and repeat that until it succeeds"
                        ),
                    )
                }
                Some(failure) => Verdict::problem(format!("{detail}, after {failure}"), again),
                None => Verdict::problem(detail, format!("{why}. {again}")),
            }
        }
        "REVIEW_IN_PROGRESS" => Verdict::problem(
            format!("{detail}: it has never been deployed"),
            "Run `sam deploy` again, and confirm the change set",
        ),
        busy if busy.ends_with("_IN_PROGRESS") => {
            Verdict::unchecked(detail, "Wait for CloudFormation to finish")
        }
        _ => Verdict::problem(detail, why),
    }
}
