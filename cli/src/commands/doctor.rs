//! `latchkey doctor`.

use clap::Args;
use latchkey_shared::values::Origin;
use serde_json::json;

use super::output::{self, printable};
use crate::{
    Failure,
    doctor::{self, Finding, Status},
    stack::Stack,
};

#[derive(Args)]
pub(super) struct Doctor {
    /// The CloudFormation stack to check
    #[arg(long, value_name = "NAME")]
    stack: String,
    /// The AWS profile
    #[arg(long)]
    profile: Option<String>,
    /// The AWS region
    #[arg(long)]
    region: Option<String>,
    /// Where to reach the API [default: the stack's output Url]
    #[arg(long, value_name = "ORIGIN", value_parser = web_origin)]
    url: Option<Origin>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn web_origin(text: &str) -> Result<Origin, &'static str> {
    let origin = Origin::parse(text).ok().filter(Origin::is_web);
    origin.ok_or("give an origin, such as https://auth.example.com")
}

impl Doctor {
    pub(super) async fn run(self) -> Result<(), Failure> {
        let stack = Stack::describe(&self.stack, self.profile.as_deref(), self.region.as_deref());
        let findings = doctor::examine(stack.await, self.url).await;
        let count = |status| findings.iter().filter(|it| it.verdict.status == status).count();
        let (problems, unchecked) = (count(Status::Problem), count(Status::Unchecked));
        let is_healthy = problems + unchecked == 0;
        let report = json!({"stack": self.stack, "healthy": is_healthy, "checks": findings});
        let lines: Vec<String> = findings.iter().map(lines).collect();
        output::print_as(self.json, &report, &lines.join("\n"))?;
        match (problems, unchecked) {
            (0, 0) => Ok(()),
            (_, 0) => Err(format!("problems found: {problems}").into()),
            (0, _) => Err(format!("checks not made: {unchecked}").into()),
            _ => Err(format!("problems found: {problems}; checks not made: {unchecked}").into()),
        }
    }
}

fn lines(Finding { check, verdict }: &Finding) -> String {
    let status = match verdict.status {
        Status::Ok => "ok",
        Status::Note => "note",
        Status::Problem => "PROBLEM",
        Status::Unchecked => "UNCHECKED",
    };
    let fix = verdict.fix.as_ref().map(|fix| format!("\n{:23}Fix: {}", "", printable(fix)));
    format!("{status:10}{check:13}{}{}", printable(&verdict.detail), fix.unwrap_or_default())
}
