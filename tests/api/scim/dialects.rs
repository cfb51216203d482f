//! Requests in the shapes that Okta and Entra document, in the order that they send them.

use serde_json::json;

use crate::harness::*;

const USER: &str = "urn:ietf:params:scim:schemas:core:2.0:User";
const ENTERPRISE: &str = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";
const ADA: &str = "ada@acme.example";

#[tokio::test]
async fn okta() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.company("acme").await;
    let scim = acme.scim().await;
    let nobody = scim
        .call("GET", "Users?filter=userName%20eq%20%22ada%40acme.example%22&startIndex=1&count=100")
        .await;
    let empty = json!({"schemas": ["urn:ietf:params:scim:api:messages:2.0:ListResponse"], "totalResults": 0, "startIndex": 1, "itemsPerPage": 0, "Resources": []});
    assert_eq!(nobody.expect(200), empty);
    let body = json!({"schemas": [USER], "userName": "Ada@acme.example", "name": {"givenName": "Ada", "familyName": "King"},
        "emails": [{"primary": true, "value": ADA, "type": "work"}], "displayName": "Ada King", "locale": "en-US",
        "externalId": "00u1", "groups": [], "password": "1mz050nq", "active": true});
    let made = scim.send("POST", "Users", body.clone()).await;
    let (id, mut user) = (made.string("/id"), made.expect(201));
    assert_eq!(
        [made.header("location"), &made.string("/meta/location")],
        [&format!("{URL}/scim/v2/Users/{id}"); 2]
    );
    scim.send("POST", "Users", body).await.expect_scim_error(409, Some("uniqueness"));
    assert_eq!(scim.find("Users", "userName eq \"ADA@ACME.EXAMPLE\"").await, [&*id]);

    let path = format!("Users/{id}");
    user["name"]["familyName"] = json!("Lovelace");
    assert_eq!(scim.send("PUT", &path, user.clone()).await.expect(200)["name"], user["name"]);
    assert!(acme.call(&acme.owner, "GET", "/members").await.text.contains("Ada Lovelace"));

    let (bob, group) = (scim.add("bob@acme.example").await, scim.group("Sales", &[]).await);
    for (operation, members) in [
        (
            json!({"op": "add", "path": "members", "value": [{"value": id, "display": ADA}, {"value": bob}]}),
            2,
        ),
        (
            json!({"op": "replace", "value": {"id": group["Groups/".len()..], "displayName": "Selling"}}),
            2,
        ),
        (json!({"op": "remove", "path": format!("members[value eq \"{bob}\"]")}), 1),
        (json!({"op": "replace", "path": "members", "value": [{"value": bob}]}), 1),
    ] {
        for _ in ["once", "again"] {
            scim.patch(&group, json!([operation])).await.expect(204);
            assert_eq!(scim.members(&group).await.len(), members, "{operation}");
        }
    }
    assert_eq!(scim.members(&group).await, [bob]);
    assert_eq!(scim.find("Groups", "displayName eq \"Selling\"").await.len(), 1);
    let whole = json!({"displayName": "Sales", "members": [{"value": id}]});
    assert_eq!(scim.send("PUT", &group, whole).await.expect(200)["members"][0]["value"], id);

    scim.patch(&path, json!([{"op": "replace", "value": {"active": false}}])).await.expect(200);
    assert_eq!(acme.role_of(ADA).await, None);
    for (active, role) in [(true, Some("member")), (false, None)] {
        user["active"] = json!(active);
        scim.send("PUT", &path, user.clone()).await.expect(200);
        assert_eq!(acme.role_of(ADA).await.as_deref(), role);
    }
}

#[tokio::test]
async fn entra() {
    let server = Server::with(&[ORGS]).await;
    let acme = server.company("acme").await;
    let scim = acme.scim().await;
    assert!(
        scim.find("Users", &format!("userName eq \"{}\"", uuid::Uuid::new_v4())).await.is_empty()
    );
    let body = json!({"schemas": [USER, ENTERPRISE], "externalId": "ada", "userName": ADA, "active": "True",
        "meta": {"resourceType": "User"}, "roles": [], "title": null, ENTERPRISE: {"department": "R&D"}});
    let id = scim.send("POST", "Users?aadOptscim062020", body).await.string("/id");
    let (path, bob) = (format!("Users/{id}"), scim.add("bob@acme.example").await);

    let operations = json!([
        {"op": "Replace", "path": "emails[type eq \"work\"].value", "value": "Ada.King@acme.example"},
        {"op": "Add", "path": "name.familyName", "value": "King"},
        {"op": "Add", "path": "addresses[type eq \"work\"].locality", "value": "London"},
        {"op": "Add", "path": "addresses[type eq \"work\"].country", "value": "GB"},
        {"op": "Add", "path": "roles[primary eq \"True\"].value", "value": "Reader"},
        {"op": "Add", "path": format!("{ENTERPRISE}:manager"), "value": bob},
        {"op": "Remove", "path": format!("{ENTERPRISE}:department")},
        {"op": "Remove", "path": "phoneNumbers[type eq \"fax\"].value"},
        {"op": "replace", "value": {"externalId": "king", "name.givenName": "Ada", format!("{ENTERPRISE}:employeeNumber"): 7}},
    ]);
    let user = scim.patch(&path, operations.clone()).await.expect(200);
    let expected = json!({"schemas": [USER, ENTERPRISE], "id": id, "meta": user["meta"], "externalId": "king", "userName": ADA,
        "active": true, "name": {"givenName": "Ada", "familyName": "King"}, "emails": [{"type": "work", "value": "Ada.King@acme.example"}],
        "addresses": [{"type": "work", "locality": "London", "country": "GB"}], "roles": [{"primary": "True", "value": "Reader"}],
        ENTERPRISE: {"manager": {"value": bob}, "employeeNumber": "7"}});
    assert_eq!(user, expected);
    assert_eq!(scim.patch(&path, operations).await.expect(200), expected);
    assert!(acme.role_of("ada.king@acme.example").await.is_some());
    for (filter, count) in [
        ("externalId eq \"king\"", 1),
        ("externalId eq \"ada\"", 0),
        ("emails[type eq \"work\"].value eq \"ada.king@acme.example\"", 1),
        ("emails[type eq \"home\"].value eq \"ada.king@acme.example\"", 0),
        ("userName eq \"ada@acme.example\" and active eq true", 1),
        ("userName eq \"ada@acme.example\" AND externalId eq \"other\"", 0),
    ] {
        assert_eq!(scim.find("Users", filter).await.len(), count, "{filter}");
    }

    let group = scim.group("Sales", &[]).await;
    let change =
        |op, id: &str| json!({"op": op, "path": "members", "value": [{"$ref": null, "value": id}]});
    scim.patch(&group, json!([change("Add", &id), change("Add", &bob)])).await.expect(204);
    scim.patch(&group, json!([change("Remove", &bob)])).await.expect(204);
    assert_eq!(scim.members(&group).await, [&*id]);
    for (member, count) in [(&id, 1), (&bob, 0)] {
        let filter =
            format!("id eq \"{}\" and members[value eq \"{member}\"]", &group["Groups/".len()..]);
        assert_eq!(scim.find("Groups", &filter).await.len(), count);
    }
    let brief = scim
        .call("GET", "Groups?excludedAttributes=members&filter=displayName+eq+%22sales%22")
        .await
        .expect(200);
    assert!(
        brief["Resources"][0]["displayName"] == "Sales"
            && brief["Resources"][0].get("members").is_none()
    );

    // A deleted user's name gets their object id in front.
    let leaving = json!([{"op": "Replace", "path": "active", "value": "False"}, {"op": "Replace", "path": "userName", "value": format!("0a1b{ADA}")}]);
    assert_eq!(scim.patch(&path, leaving).await.expect(200)["active"], false);
    assert_eq!(
        (
            acme.role_of("ada.king@acme.example").await,
            scim.find("Users", "externalId eq \"king\"").await
        ),
        (None, vec![id])
    );
    scim.call("DELETE", &path).await.expect(204);
    assert!(scim.members(&group).await.is_empty());
}
