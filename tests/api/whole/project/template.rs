//! `template.yaml` and `events/` against what the Rust code declares.

use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet},
    fs,
};

use aws_sdk_dynamodb::types::KeySchemaElement;
use latchkey_functions::endpoints;
use latchkey_shared::settings::{Platform, Settings};
use serde_json::{Value, json};
use serde_yaml_ng::Value as Yaml;

use super::{file_stems, in_project};
use crate::harness::*;

/// As JSON, in which `!Ref Api` is `{"!Ref": "Api"}`.
pub(super) fn template() -> Value {
    let text = fs::read_to_string(in_project("template.yaml")).unwrap();
    serde_json::to_value(serde_yaml_ng::from_str::<Yaml>(&text).unwrap()).unwrap()
}

pub(super) fn entries(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

pub(super) fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// Each function's properties, by the name of its binary.
pub(super) fn functions(template: &Value) -> BTreeMap<String, &Value> {
    entries(&template["Resources"])
        .filter(|(_, resource)| resource["Type"] == "AWS::Serverless::Function")
        .map(|(_, it)| (text(&it["Metadata"]["BuildProperties"]["Binary"]), &it["Properties"]))
        .collect()
}

#[test]
fn every_binary_has_a_function_and_an_event() {
    let binaries = file_stems("functions/src/bin");
    assert_eq!(functions(&template()).into_keys().collect::<BTreeSet<_>>(), binaries);
    assert_eq!(file_stems("events"), binaries);
}

#[test]
fn each_route_leads_to_the_function_that_declares_it() {
    let template = template();
    let resources = &template["Resources"];
    let paths = &resources["Api"]["Properties"]["Body"]["paths"];
    let binary_at = |path: &str, method: &str| {
        let any = &paths[path]["x-amazon-apigateway-any-method"];
        let operation = paths[path].get(method.to_lowercase()).unwrap_or(any);
        let uri = text(&operation["x-amazon-apigateway-integration"]["uri"]["!Sub"]);
        let id = uri.split_once("functions/${").unwrap().1.split_once(".Arn}").unwrap().0;
        text(&resources[id]["Metadata"]["BuildProperties"]["Binary"])
    };
    for function in endpoints::functions() {
        for (method, path, _) in function.by_method() {
            assert_eq!(binary_at(path, method), function.name, "{method} {path}");
        }
    }
    // As on the local server.
    assert_eq!(binary_at("$default", "GET"), "preflight");
}

#[test]
fn the_public_url_is_the_same_wherever_it_is_written_out() {
    let template = template();
    let (outputs, functions) = (&template["Outputs"], functions(&template));
    let variable =
        |binary: &str| &functions[binary]["Environment"]["Variables"]["LATCHKEY_PUBLIC_URL"];
    for copy in
        [variable("authorizer"), variable("mailer"), &outputs["TokenIssuer"]["Value"]["!If"][2]]
    {
        assert_eq!(copy, &outputs["Url"]["Value"]);
    }
}

#[test]
fn each_event_is_for_a_route_of_its_function() {
    for function in endpoints::functions() {
        let file = fs::read(in_project(format!("events/{}.json", function.name))).unwrap();
        let event: Value = serde_json::from_slice(&file).unwrap();
        let method = text(&event["requestContext"]["http"]["method"]);
        let path = text(&event["rawPath"]);
        let (owner, route) = endpoints::find(&method, &path).unwrap().expect(function.name);
        assert_eq!(owner.name, function.name);
        assert_eq!(event["routeKey"], format!("{method} {}", route.path));
    }
}

#[test]
fn the_template_sets_exactly_the_variables_that_are_read() {
    let read = RefCell::new(BTreeSet::new());
    let record = |name: &str| {
        read.borrow_mut().insert(name.to_owned());
        None
    };
    Settings::read(Platform::Local, &record).unwrap();
    // A secret's value must not pass through CloudFormation. Its ARN does.
    assert!(read.borrow_mut().remove("JWT_SECRET"));
    // The TLS library reads this one.
    record("SSL_CERT_FILE");

    let template = template();
    let set = functions(&template)
        .into_values()
        .chain([&template["Globals"]["Function"]])
        .flat_map(|function| entries(&function["Environment"]["Variables"]))
        .map(|(name, _)| name.clone());
    assert_eq!(set.collect::<BTreeSet<_>>(), read.into_inner());
}

/// Lambda allows 4 KB, measured as JSON. The manual promises that the defaults leave 1.5 KB.
#[test]
fn the_default_settings_leave_room_in_lambdas_environment() {
    let template = template();
    // The longest that the stack makes up is the root secret's ARN.
    let made_up = "x".repeat(120);
    let value = |it: &Value| {
        let parameter = &template["Parameters"][it["!Ref"].as_str().unwrap_or_default()];
        match it {
            Value::String(literal) => literal.clone(),
            _ if parameter["Default"].is_null() => made_up.clone(),
            _ => text(&parameter["Default"]),
        }
    };
    for (binary, function) in functions(&template) {
        let variables = [&template["Globals"]["Function"], function]
            .into_iter()
            .flat_map(|it| entries(&it["Environment"]["Variables"]))
            .filter(|(_, it)| it["!If"][2]["!Ref"] != "AWS::NoValue");
        let variables = BTreeMap::from_iter(variables.map(|(name, it)| (name, value(it))));
        let bytes = json!(variables).to_string().len();
        assert!((1024..4096 - 1536).contains(&bytes), "{binary}: {bytes}");
    }
}

#[test]
fn only_the_sender_is_required() {
    let template = template();
    let required = entries(&template["Parameters"]).filter(|(_, it)| it["Default"].is_null());
    assert_eq!(required.map(|(name, _)| name).collect::<Vec<_>>(), ["MailFrom"]);
}

#[test]
fn a_changed_setting_is_checked_before_any_function_gets_it() {
    let template = template();
    let resources = &template["Resources"];
    let checked = text(&resources["SigningKeys"]["Properties"]["Settings"]["!Sub"]);
    let variables = template["Globals"]["Function"]["Environment"].to_string();
    for (name, _) in entries(&template["Parameters"]) {
        let is_setting = variables.contains(&json!({"!Ref": name}).to_string());
        assert!(!is_setting || checked.contains(&format!("${{{name}}}")), "SigningKeys: {name}");
    }
    for (name, resource) in entries(resources) {
        let has_settings = resource["Type"] == "AWS::Serverless::Function"
            || resource["Properties"]["PolicyDocument"].to_string().contains("JwtSecretArn");
        if has_settings && name != "RotateKeysFunction" {
            assert_eq!(resource["DependsOn"], "SigningKeys", "{name}");
        }
    }
}

#[tokio::test]
async fn the_tables_are_those_that_the_local_server_makes() {
    let server = Server::start().await;
    let tables = &server.local.app.settings.tables;
    let client = aws_sdk_dynamodb::Client::new(&server.local.aws);
    let template = template();
    for (resource, name) in [
        ("AccountsTable", &tables.accounts),
        ("KeysTable", &tables.keys),
        ("LimitsTable", &tables.limits),
    ] {
        let mut declared = template["Resources"][resource]["Properties"].clone();
        let made = describe(&client, name).await;
        let by_name = |attribute: &Value| text(&attribute["AttributeName"]);
        declared["AttributeDefinitions"].as_array_mut().unwrap().sort_by_key(by_name);
        for (property, value) in entries(&made) {
            assert_eq!(&declared[property], value, "{resource}.{property}");
        }
    }
}

/// A table's shape, in CloudFormation's terms.
async fn describe(client: &aws_sdk_dynamodb::Client, name: &str) -> Value {
    let table = client.describe_table().table_name(name).send().await.unwrap().table.unwrap();
    let ttl = client.describe_time_to_live().table_name(name).send().await.unwrap();
    let ttl = ttl.time_to_live_description.and_then(|ttl| ttl.attribute_name);

    let keys = |schema: &[KeySchemaElement]| -> Value {
        let keys = schema.iter().map(|key| (&key.attribute_name, key.key_type.as_str()));
        keys.map(|(name, kind)| json!({"AttributeName": name, "KeyType": kind})).collect()
    };
    let attributes: BTreeMap<_, _> = (table.attribute_definitions().iter())
        .map(|attribute| (&attribute.attribute_name, attribute.attribute_type.as_str()))
        .collect();
    let attributes: Value = (attributes.iter())
        .map(|(name, kind)| json!({"AttributeName": name, "AttributeType": kind}))
        .collect();
    let indexes: Vec<_> = (table.global_secondary_indexes().iter())
        .map(|index| {
            let projection = index.projection().unwrap().projection_type().unwrap();
            json!({
                "IndexName": index.index_name,
                "KeySchema": keys(index.key_schema()),
                "Projection": {"ProjectionType": projection.as_str()},
            })
        })
        .collect();
    let stream = table.stream_specification().and_then(|stream| stream.stream_view_type());
    json!({
        "AttributeDefinitions": attributes,
        "KeySchema": keys(table.key_schema()),
        "GlobalSecondaryIndexes": (!indexes.is_empty()).then_some(indexes),
        "StreamSpecification": stream.map(|view| json!({"StreamViewType": view.as_str()})),
        "TimeToLiveSpecification": ttl.map(|name| json!({"AttributeName": name, "Enabled": true})),
    })
}
