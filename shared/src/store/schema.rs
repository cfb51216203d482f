//! The tables' shape. `template.yaml` declares the same, and a test compares the two.

use aws_sdk_dynamodb::{
    error::BuildError,
    operation::create_table::{CreateTableError, builders::CreateTableFluentBuilder},
    types::{
        AttributeDefinition, BillingMode, GlobalSecondaryIndex, KeySchemaElement, KeyType,
        Projection, ProjectionType, ScalarAttributeType, StreamSpecification, StreamViewType,
        TimeToLiveSpecification,
    },
};

use super::Store;
use crate::{Error, Latchkey, Result, net::aws::unavailable};

pub(super) const PARTITION_KEY: &str = "pk";
pub(super) const SORT_KEY: &str = "sk";
pub(super) const TTL_ATTRIBUTE: &str = "ttl";
pub(super) const INDEX_NAME: &str = "lists";
pub(super) const INDEX_PARTITION_KEY: &str = "gpk";
pub(super) const INDEX_SORT_KEY: &str = "gsk";

/// Creates whichever tables are missing, for the local server. CloudFormation does it on AWS.
pub async fn create_tables(app: &Latchkey) -> Result<()> {
    let store = &app.store;
    let tables = &store.tables;
    let accounts = store.table(&tables.accounts).and_then(with_index_and_stream);
    store.create(accounts, Some(&tables.accounts)).await?;
    store.create(store.table(&tables.limits), Some(&tables.limits)).await?;
    store.create(store.table(&tables.keys), None).await
}

impl Store {
    fn table(&self, name: &str) -> Result<CreateTableFluentBuilder, BuildError> {
        Ok(self
            .client
            .create_table()
            .table_name(name)
            .billing_mode(BillingMode::PayPerRequest)
            .attribute_definitions(text_attribute(PARTITION_KEY)?)
            .attribute_definitions(text_attribute(SORT_KEY)?)
            .set_key_schema(Some(key_schema(PARTITION_KEY, SORT_KEY)?)))
    }

    async fn create(
        &self,
        table: Result<CreateTableFluentBuilder, BuildError>,
        expire_items_of: Option<&str>,
    ) -> Result<()> {
        if let Err(error) = table.map_err(Error::internal("bad table schema"))?.send().await {
            return match error.as_service_error() {
                Some(CreateTableError::ResourceInUseException(_)) => Ok(()),
                _ => Err(unavailable("CreateTable")(error)),
            };
        }
        let Some(name) = expire_items_of else { return Ok(()) };
        let ttl =
            TimeToLiveSpecification::builder().attribute_name(TTL_ATTRIBUTE).enabled(true).build();
        let request = self
            .client
            .update_time_to_live()
            .table_name(name)
            .set_time_to_live_specification(ttl.ok());
        request.send().await.map(drop).map_err(unavailable("UpdateTimeToLive"))
    }
}

fn with_index_and_stream(
    table: CreateTableFluentBuilder,
) -> Result<CreateTableFluentBuilder, BuildError> {
    let index = GlobalSecondaryIndex::builder()
        .index_name(INDEX_NAME)
        .set_key_schema(Some(key_schema(INDEX_PARTITION_KEY, INDEX_SORT_KEY)?))
        .projection(Projection::builder().projection_type(ProjectionType::All).build());
    let stream = StreamSpecification::builder()
        .stream_enabled(true)
        .stream_view_type(StreamViewType::NewAndOldImages);
    Ok(table
        .attribute_definitions(text_attribute(INDEX_PARTITION_KEY)?)
        .attribute_definitions(text_attribute(INDEX_SORT_KEY)?)
        .global_secondary_indexes(index.build()?)
        .stream_specification(stream.build()?))
}

fn text_attribute(name: &str) -> Result<AttributeDefinition, BuildError> {
    AttributeDefinition::builder()
        .attribute_name(name)
        .attribute_type(ScalarAttributeType::S)
        .build()
}

fn key_schema(partition: &str, sort: &str) -> Result<Vec<KeySchemaElement>, BuildError> {
    let element =
        |name: &str, kind| KeySchemaElement::builder().attribute_name(name).key_type(kind).build();
    Ok(vec![element(partition, KeyType::Hash)?, element(sort, KeyType::Range)?])
}
