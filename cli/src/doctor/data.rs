//! What the stack's tables show.

use std::time::Duration;

use latchkey_shared::{
    flows::admin::{Admin, directory},
    keys, mail,
    store::PageRequest,
};

use super::{
    Subject,
    verdict::{Outcome, Verdict, failed},
};

/// The schedule looks once a day, and may miss a day.
const ROTATION_SLACK: Duration = Duration::from_secs(48 * 3600);

pub(super) async fn parked_mail(subject: &Subject) -> Outcome {
    let counts = mail::count_unsent(&subject.app).await.map_err(failed("dynamodb:Query"))?;
    if counts.is_empty() {
        return Ok(Verdict::ok("No mail is waiting"));
    }
    let describe = |(code, count): (&Option<String>, &usize)| match code {
        Some(code) => format!("{count} parked with {code}"),
        None => format!("{count} queued for over 15 minutes"),
    };
    Ok(Verdict::problem(
        format!("Mail is unsent: {}", counts.iter().map(describe).collect::<Vec<_>>().join(", ")),
        format!(
            "Mend the cause (for MessageRejected, the sender or the sandbox), then run {}",
            subject.latchkey("mail retry")
        ),
    ))
}

pub(super) async fn hooks(subject: &Subject) -> Outcome {
    let admin = Admin::operator(&subject.app);
    let mut failing = Vec::new();
    for hook in admin.hooks().await.map_err(failed("dynamodb:GetItem"))? {
        let newest =
            async { admin.failed_deliveries(hook.id, &PageRequest::parse(Some("1"), None)?).await };
        for delivery in newest.await.map_err(failed("dynamodb:Query"))?.items {
            failing.push(format!("{} ({})", hook.id, delivery.failure.unwrap_or_default()));
        }
    }
    if failing.is_empty() {
        return Ok(Verdict::ok("No delivery to a hook has been given up on"));
    }
    Ok(Verdict::problem(
        format!("Deliveries have failed for a day, to the hook {}", failing.join(", ")),
        format!("Mend the receiver, then run {}", subject.latchkey("hooks retry")),
    ))
}

pub(super) async fn certificates(subject: &Subject) -> Outcome {
    if !subject.app.settings.has_orgs() {
        return Ok(Verdict::ok("Organisations are off, so there is no SAML connection"));
    }
    let admin = Admin::operator(&subject.app);
    let ending = admin.connections_running_out().await.map_err(failed("dynamodb:Query"))?;
    if ending.is_empty() {
        return Ok(Verdict::ok("No SAML connection's certificates run out within 30 days"));
    }
    let orgs = Vec::from_iter(ending.iter().map(|it| it.org_id.to_string())).join(", ");
    // Only the customer can mend it, so it must not fail a deploy.
    Ok(Verdict::note(
        format!(
            "A SAML connection's certificates run out within 30 days, or have, in the organisation {orgs}"
        ),
        format!(
            "Ask for the provider's new metadata. {} makes a link for that",
            subject.latchkey("orgs setup-link ORG")
        ),
    ))
}

pub(super) async fn keys(subject: &Subject) -> Outcome {
    if subject.stack.value("JwtSecretArn").is_some() {
        return Ok(Verdict::ok(
            "Tokens are signed with JwtSecretArn, which Latchkey does not rotate",
        ));
    }
    let fix = format!(
        "Run {}, and look in the log for why the daily RotateKeysFunction did not",
        subject.latchkey("keys rotate")
    );
    Ok(match keys::next_due(&subject.app).await.map_err(failed("dynamodb:GetItem"))? {
        None => Verdict::problem("There is no signing key, so no one can sign in", fix),
        Some(due) if subject.app.clock.now() > due + ROTATION_SLACK => {
            Verdict::problem(format!("A new signing key is overdue since {due}"), fix)
        }
        Some(due) => Verdict::ok(format!("The next signing key is due at {due}")),
    })
}

pub(super) async fn admin(subject: &Subject) -> Outcome {
    if directory::any_admin(&subject.app).await.map_err(failed("dynamodb:Scan"))?.is_some() {
        return Ok(Verdict::ok("There is an admin"));
    }
    Ok(Verdict::problem(
        "There is no admin, or each is disabled or must still verify their email",
        format!(
            "Sign up at {}/account and verify your email, then run {}. Or, with no mail, pipe a password to {}",
            subject.output("Url")?,
            subject.latchkey("users set-role ADDRESS Admin"),
            subject.latchkey("users create ADDRESS --role Admin --verified --password-stdin")
        ),
    ))
}
