use latchkey_shared::flows::admin::Admin;

use super::*;

const METADATA_URL: &str = "https://idp.example/metadata";

/// As Entra and ADFS write it: beside another role, and with a key for encryption.
fn metadata(certificates: &[String]) -> String {
    let key = |purpose: &str, certificate: &String| {
        format!(
            "<KeyDescriptor use=\"{purpose}\"><KeyInfo xmlns=\"{DSIG}\"><X509Data><X509Certificate>\r\n{certificate}\r\n</X509Certificate></X509Data></KeyInfo></KeyDescriptor>"
        )
    };
    let (other, binding) = (KEYS[1].certificate(12), "urn:oasis:names:tc:SAML:2.0:bindings:HTTP");
    format!(
        "\u{feff}<?xml version=\"1.0\"?><EntityDescriptor xmlns=\"urn:oasis:names:tc:SAML:2.0:metadata\" entityID=\"{ISSUER}\">\
         <RoleDescriptor>{}</RoleDescriptor><IDPSSODescriptor>{}{}\
         <SingleSignOnService Binding=\"{binding}-POST\" Location=\"https://idp.example/post\"/>\
         <SingleSignOnService Binding=\"{binding}-Redirect\" Location=\"https://idp.example/sso\"/></IDPSSODescriptor></EntityDescriptor>",
        key("signing", &other),
        key("encryption", &other),
        String::from_iter(certificates.iter().map(|it| key("signing", it)))
    )
}

/// Whether each of the two keys can sign someone in.
async fn working_keys(acme: &Saml<'_>) -> [bool; 2] {
    let works = async |key: &Signer| {
        acme.outcome(|it| it.response(&key.sign(&it.assertion(ADA)))).await.is_some()
    };
    [works(&KEYS[0]).await, works(&KEYS[1]).await]
}

#[tokio::test]
async fn only_the_providers_own_signing_keys_are_taken_from_its_metadata() {
    let server = Server::with(&[ORGS]).await;
    let (acme, good) = (Saml::new(&server, "acme").await, metadata(&[KEYS[0].certificate(6)]));
    let set = |xml: &str| acme.send("PATCH", "", json!({"metadataXml": xml}));
    let saved = set(&good).await;
    assert_eq!(saved.string("/ssoUrl"), "https://idp.example/sso");
    assert_eq!(working_keys(&acme).await, [true, false]);

    let ours = server.get(saved.string("/entityId").strip_prefix(URL).unwrap()).await.text;
    assert!(ours.contains(&format!("Location=\"{}\"", saved.string("/acsUrl"))));
    for (xml, why) in [
        (ours, "no identity provider"),
        ("<EntityDescriptor>".to_owned(), "not well-formed"),
        ("<!DOCTYPE html><p>".to_owned(), "a web page"),
        (format!(" {METADATA_URL}"), "is a URL"),
        ("-----BEGIN CERTIFICATE-----".to_owned(), "is a certificate"),
        (format!("<!DOCTYPE x>{good}"), "DTD"),
        (metadata(&[]), "no signing certificate"),
        (metadata(&["AAAA".to_owned()]), "cannot be read"),
        (metadata(&[KEYS[0].certificate(1)]), "run out"),
        (swap(&good, "https://idp.example/sso", "javascript:alert(1)"), "https://"),
    ] {
        let told = set(&xml).await.expect_field_error("metadataXml");
        assert!(told.contains(why), "{told}");
    }
}

#[tokio::test]
async fn certificates_follow_the_metadata_url_and_outlast_its_outage() {
    let server = Server::with(&[ORGS]).await;
    let (acme, host) = (Saml::new(&server, "acme").await, Receiver::start().await);
    host.stand_in_for_every_host();
    let [old, new] = [0, 1].map(|key| KEYS[key].certificate(6));
    let publish = |xml: String| host.behave(Behaviour::Answers(200, xml));
    let follow = || acme.send("PATCH", "", json!({"metadataUrl": METADATA_URL}));
    for behaviour in [Behaviour::Floods, Behaviour::RedirectsToItself] {
        host.behave(behaviour);
        follow().await.expect_field_error("metadataUrl");
    }
    publish(metadata(std::slice::from_ref(&old)));
    follow().await.expect(200);
    host.take();

    publish(metadata(&[old.clone(), new.clone()]));
    assert_eq!((working_keys(&acme).await, host.count()), ([true, false], 0));
    server.advance(MINUTE);
    assert_eq!((working_keys(&acme).await, host.count()), ([true, true], 1));
    for (behaviour, keys) in [
        (Behaviour::Answers(500, String::new()), [true, true]),
        (
            Behaviour::Answers(200, swap(&metadata(&[old]), ISSUER, "https://other.example")),
            [true, true],
        ),
        (Behaviour::Answers(200, metadata(&[new])), [false, true]),
    ] {
        host.behave(behaviour);
        server.advance(DAY);
        assert_eq!(working_keys(&acme).await, keys);
    }
}

#[tokio::test]
async fn certificates_overlap_and_warn_thirty_days_before_the_last_runs_out() {
    let server = Server::with(&[ORGS]).await;
    let mut acme = Saml::new(&server, "acme").await;
    let pem = format!(
        "-----BEGIN CERTIFICATE-----\r\n{}\r\n-----END CERTIFICATE-----\r\n",
        KEYS[0].certificate(2)
    );
    acme.send("PATCH", "", json!({"certificates": [pem, KEYS[1].certificate(4)]}))
        .await
        .expect(200);
    for (days, keys, is_warned) in [
        (0, [true, true], false),
        (59, [false, true], false),
        (1, [false, true], true),
        (30, [false, false], true),
    ] {
        server.advance(days * DAY);
        acme.team.owner = server.login("owner@acme.example").await;
        assert_eq!(working_keys(&acme).await, keys);
        assert_eq!(
            acme.send("GET", "", json!({})).await.expect(200)["certificateWarning"].is_string(),
            is_warned
        );
        let running_out =
            Admin::operator(&server.local.app).connections_running_out().await.unwrap();
        assert_eq!(running_out.len(), usize::from(is_warned));
    }
}
