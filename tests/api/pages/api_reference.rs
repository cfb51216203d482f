use crate::harness::*;

#[tokio::test]
async fn the_served_document_is_what_the_rust_types_give() {
    let generated = latchkey_functions::openapi::document();
    if std::env::var_os("UPDATE_OPENAPI").is_some() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../functions/assets/openapi.json");
        std::fs::write(path, format!("{generated:#}\n")).unwrap();
    }
    let served = Server::start().await.get("/openapi.json").await.expect(200);
    assert!(
        served == generated,
        "stale: run `UPDATE_OPENAPI=1 cargo test --workspace openapi`, then again without it"
    );
}

#[tokio::test]
async fn the_document_leaves_out_the_compatibility_apis_when_they_are_off() {
    let server = Server::with(&[("LATCHKEY_COMPAT_APIS", "off")]).await;
    let paths = &server.get("/openapi.json").await.expect(200)["paths"];
    assert!(paths["/api/v1/auth/login"].is_object());
    assert!(paths["/auth/login"].is_null() && paths["/api/auth/login"].is_null());
}
