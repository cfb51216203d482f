//! A customer's provider can send any text, so nothing here may panic.

use proptest::prelude::*;
use serde_json::{Value, json};

use super::{Document, Kind, filter::Filter, patch::Edit, projection::Projection};

/// Pieces of paths and filters, in any order.
fn text() -> impl Strategy<Value = String> {
    let pieces = "emails name members active userName value type . [ ] ( ) \" \\ : é eq and work \
        urn:ietf:params:scim:schemas:core:2.0:User urn:x:User";
    let pieces = Vec::from_iter(pieces.split(' ').chain([" ", " eq ", "[type eq \"work\"]"]));
    prop::collection::vec(prop::sample::select(pieces), 0..6).prop_map(|all| all.concat())
}

fn value() -> impl Strategy<Value = Value> {
    let plain = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        text().prop_map(Value::from)
    ];
    plain.prop_recursive(3, 12, 3, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..3).prop_map(Value::from),
            prop::collection::vec((text(), inner), 0..3).prop_map(Value::from_iter),
        ]
    })
}

fn ada() -> Document {
    let emails = json!([{"type": "work", "value": "ada@example.com"}]);
    let ada = json!({"userName": "ada", "name": {"givenName": "Ada"}, "emails": emails});
    ada.as_object().unwrap().clone()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(2000))]

    #[test]
    fn any_filter_or_projection_is_read_or_refused(text in prop_oneof![text(), ".*"]) {
        if let Ok(filter) = Filter::parse(&text) {
            prop_assert!(!filter.matches(&Document::new()));
        }
        if let Ok(projection) = Projection::parse(&[], &[&text]) {
            let mut shown = ada();
            projection.apply(&mut shown);
            prop_assert!(shown.len() >= 2);
        }
    }

    #[test]
    fn a_filter_finds_any_text_that_json_can_quote(name in ".{0,100}") {
        let filter = Filter::parse(&format!("userName eq {}", json!(name))).unwrap();
        prop_assert_eq!(filter.wants("username"), Some(&*name));
    }

    #[test]
    fn any_patch_is_refused_or_leaves_a_tidy_document(
        op in prop::sample::select(vec!["Add", "replace", "remove"]),
        path in text(),
        value in value(),
    ) {
        let body = json!({"Operations": [{"op": op, "path": path, "value": value}]});
        for kind in Kind::ALL {
            let edit = Edit::patch(kind, body.as_object().unwrap());
            if let Ok(patched) = edit.and_then(|edit| edit.applied_to(kind, ada())) {
                let again = Edit::default().applied_to(kind, patched.clone());
                prop_assert_eq!(again.unwrap(), patched);
            }
        }
    }
}
