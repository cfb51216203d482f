//! Whether the API serves what it says that it does.

use std::{collections::HashSet, time::Duration};

use lambda_http::http::Request;
use latchkey_shared::{
    net::{
        aws,
        web::{Limits, Web},
    },
    values::Origin,
};
use serde_json::Value;

use super::{
    Subject,
    verdict::{Outcome, Verdict, sdk_failed},
};

const LIMITS: Limits = Limits { time: Duration::from_secs(60), bytes: 8 << 20 };
const MOST_ROUTES_SHOWN: usize = 10;

/// Against the stack's own document, which may be of another release than this command.
pub(super) async fn routes(subject: &Subject) -> Outcome {
    let routed = routed(subject).await?;
    let document = fetch(subject, "/openapi.json").await?;
    let paths = document["paths"].as_object().filter(|paths| !paths.is_empty());
    let paths = paths.ok_or_else(|| unserved("/openapi.json lists no routes".to_owned()))?;
    let declared: Vec<String> = paths
        .iter()
        .flat_map(|(path, item)| {
            let methods = item.as_object().into_iter().flat_map(|item| item.keys());
            methods.map(move |method| format!("{} {path}", method.to_uppercase()))
        })
        .collect();
    let missing: Vec<&str> =
        declared.iter().filter(|route| !routed.contains(*route)).map(String::as_str).collect();
    if missing.is_empty() {
        return Ok(Verdict::ok(format!("API Gateway has all {} routes", declared.len())));
    }
    let mut shown = missing[..missing.len().min(MOST_ROUTES_SHOWN)].join(", ");
    if missing.len() > MOST_ROUTES_SHOWN {
        shown += &format!(" and {} more", missing.len() - MOST_ROUTES_SHOWN);
    }
    Ok(Verdict::problem(
        format!("API Gateway lacks {shown}"),
        format!(
            "Change `Description` under Api in template.yaml and deploy, which imports the routes again. {} shows the import's warnings",
            subject.stack.command(&format!(
                "aws apigatewayv2 get-api --api-id {}",
                subject.output("ApiId")?
            ))
        ),
    ))
}

/// The keys of the routes that lead somewhere.
async fn routed(subject: &Subject) -> Result<HashSet<String>, Verdict> {
    let gateway = aws_sdk_apigatewayv2::Client::new(&subject.stack.aws);
    let request = gateway.get_routes().api_id(subject.output("ApiId")?);
    let (mut keys, mut next) = (HashSet::new(), None);
    loop {
        let page = request.clone().set_next_token(next).send().await;
        let page = page.map_err(sdk_failed("apigateway:GET"))?;
        let routes = page.items.into_iter().flatten().filter(|route| route.target.is_some());
        keys.extend(routes.filter_map(|route| route.route_key));
        next = page.next_token.filter(|token| !token.is_empty());
        if next.is_none() {
            return Ok(keys);
        }
    }
}

pub(super) async fn issuer(subject: &Subject) -> Outcome {
    let (url, issuer) = (subject.output("Url")?, subject.output("TokenIssuer")?);
    let document = fetch(subject, "/.well-known/openid-configuration").await?;
    let keys =
        format!("{}/.well-known/jwks.json", subject.app.settings.public_url().unwrap_or(url));
    for (field, wanted) in [("issuer", issuer), ("jwks_uri", &keys)] {
        if document[field] != wanted {
            return Ok(Verdict::problem(
                format!(
                    "The discovery document's {field} is {}, but verifiers expect \"{wanted}\"",
                    document[field]
                ),
                format!(
                    "See that {url} leads to this stack and not to another or to a stale cache, and that PublicUrl and Issuer are written exactly as verifiers have them. Then deploy again"
                ),
            ));
        }
    }
    if issuer != url {
        return Ok(Verdict::note(
            format!("The issuer {issuer} is not {url}, where the discovery document is"),
            "For verifiers that find the keys from the issuer, serve a copy of it there, or deploy with an empty Issuer",
        ));
    }
    Ok(Verdict::ok(format!("The discovery document names {issuer}")))
}

async fn fetch(subject: &Subject, path: &str) -> Result<Value, Verdict> {
    let url = format!("{}{path}", origin(subject)?);
    let answer =
        Web::new(aws::proxied_connector()).send(Request::get(&url), String::new(), LIMITS).await;
    let answer = answer.map_err(|failure| {
        Verdict::unchecked(
            format!("{url} could not be fetched: {failure}"),
            "Check your connection and, for a domain of your own, its DNS. Or give --url with an origin that reaches the API",
        )
    })?;
    if answer.status != 200 {
        return Err(unserved(format!("{url} answers {}", answer.status)));
    }
    serde_json::from_slice(&answer.body).map_err(|_| unserved(format!("{url} is not JSON")))
}

fn origin(subject: &Subject) -> Result<&str, Verdict> {
    if let Some(given) = &subject.url {
        return Ok(given.as_str());
    }
    let url = subject.output("Url")?;
    let is_loopback = Origin::parse(url).is_ok_and(|origin| origin.is_loopback());
    // An emulator makes up a URL on AWS's own domain, which may be someone else's API.
    if subject.stack.aws.endpoint_url().is_some() && !is_loopback {
        return Err(Verdict::unchecked(
            format!("AWS_ENDPOINT_URL is set, so {url} may not be this stack's"),
            "Give --url with an origin that reaches the API",
        ));
    }
    Ok(url)
}

fn unserved(detail: String) -> Verdict {
    Verdict::problem(
        detail,
        "See that the URL leads to this stack's API, and that the API has this route. After a 5xx, read the log group in the output FunctionLogs",
    )
}
