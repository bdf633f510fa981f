<?xml version="1.0" encoding="UTF-8"?>
<!-- Only ever append: Keycloak does not start once a change set that it has run is edited. -->
<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://www.liquibase.org/xml/ns/dbchangelog http://www.liquibase.org/xml/ns/dbchangelog/dbchangelog-3.1.xsd">

  <!-- No foreign keys: a mark must never fail, or wait for a lock, in the request that writes it. -->
  <changeSet id="1" author="tracker-sync">
    <createTable tableName="TRACKER_SYNC_MARK">
      <column name="ID" type="VARCHAR(36)"><constraints primaryKey="true" primaryKeyName="PK_TRACKER_SYNC_MARK"/></column>
      <column name="TRACKER_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="KIND" type="VARCHAR(20)"><constraints nullable="false"/></column>
      <column name="TARGET_ID" type="VARCHAR(255)"/>
      <column name="SESSION_ID" type="VARCHAR(255)"/>
      <column name="DELIBERATE" type="BOOLEAN"><constraints nullable="false"/></column>
      <column name="CREATED_AT" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
    <createIndex tableName="TRACKER_SYNC_MARK" indexName="IDX_TRACKER_SYNC_MARK">
      <column name="TRACKER_ID"/>
      <column name="CREATED_AT"/>
    </createIndex>

    <createTable tableName="TRACKER_SYNC_TRACKER">
      <column name="ID" type="VARCHAR(36)"><constraints primaryKey="true" primaryKeyName="PK_TRACKER_SYNC_TRACKER"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="CONNECTED_AT" type="BIGINT"><constraints nullable="false"/></column>
      <column name="PAUSED" type="BOOLEAN"><constraints nullable="false"/></column>
      <column name="LEASE_OWNER" type="VARCHAR(36)"/>
      <column name="LEASE_UNTIL" type="BIGINT"><constraints nullable="false"/></column>
      <column name="FAILURES" type="INT"><constraints nullable="false"/></column>
      <column name="RETRY_AT" type="BIGINT"><constraints nullable="false"/></column>
      <column name="LAST_FAULT" type="CLOB"/>
      <column name="LAST_SUCCESS_AT" type="BIGINT"/>
      <column name="SWEEP_WANTED_SINCE" type="BIGINT"/>
      <column name="SWEEP_DELIBERATE" type="BOOLEAN"><constraints nullable="false"/></column>
      <column name="SWEEP_REQUESTS" type="BIGINT"><constraints nullable="false"/></column>
      <column name="NEXT_SWEEP_AT" type="BIGINT"/>
      <column name="LAST_SWEEP_AT" type="BIGINT"/>
      <column name="RECENT_PUSHES" type="CLOB"/>
    </createTable>

    <createTable tableName="TRACKER_SYNC_SUBJECT">
      <column name="TRACKER_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="DISCLOSED" type="BOOLEAN"><constraints nullable="false"/></column>
      <column name="DIGEST" type="VARCHAR(64)"/>
      <column name="REVISION" type="BIGINT"><constraints nullable="false"/></column>
      <column name="URGENCY" type="INT"/>
      <column name="DUE_SINCE" type="BIGINT"><constraints nullable="false"/></column>
      <column name="DUE_AT" type="BIGINT"><constraints nullable="false"/></column>
      <column name="HELD" type="BOOLEAN"><constraints nullable="false"/></column>
      <column name="HELD_CHANGES" type="CLOB"/>
      <column name="ANSWER" type="CLOB"/>
      <column name="ANSWERED_AT" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
    <addPrimaryKey tableName="TRACKER_SYNC_SUBJECT" columnNames="TRACKER_ID, USER_ID" constraintName="PK_TRACKER_SYNC_SUBJECT"/>
    <createIndex tableName="TRACKER_SYNC_SUBJECT" indexName="IDX_TRACKER_SYNC_SUBJECT_DUE">
      <column name="URGENCY"/>
      <column name="TRACKER_ID"/>
      <column name="DUE_AT"/>
    </createIndex>
    <createIndex tableName="TRACKER_SYNC_SUBJECT" indexName="IDX_TRACKER_SYNC_SUBJECT_HELD">
      <column name="HELD"/>
      <column name="TRACKER_ID"/>
    </createIndex>

    <createTable tableName="TRACKER_SYNC_SESSION">
      <column name="TRACKER_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="SESSION_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
    </createTable>
    <addPrimaryKey tableName="TRACKER_SYNC_SESSION" columnNames="TRACKER_ID, USER_ID, SESSION_ID" constraintName="PK_TRACKER_SYNC_SESSION"/>

    <createTable tableName="TRACKER_SYNC_DRY_RUN">
      <column name="TRACKER_ID" type="VARCHAR(36)"><constraints primaryKey="true" primaryKeyName="PK_TRACKER_SYNC_DRY_RUN"/></column>
      <column name="REPORT" type="CLOB"><constraints nullable="false"/></column>
    </createTable>
  </changeSet>

  <!-- Each new column is optional or has a default, so nodes of 0.1.0 keep working during an upgrade. -->
  <changeSet id="2" author="tracker-sync">
    <addColumn tableName="TRACKER_SYNC_TRACKER">
      <column name="LOCAL_LEASE_OWNER" type="VARCHAR(36)"/>
      <column name="LOCAL_LEASE_UNTIL" type="BIGINT" defaultValueNumeric="0"><constraints nullable="false"/></column>
      <column name="FEDERATED_LEASE_OWNER" type="VARCHAR(36)"/>
      <column name="FEDERATED_LEASE_UNTIL" type="BIGINT" defaultValueNumeric="0"><constraints nullable="false"/></column>
      <column name="REFUSED_SINCE" type="BIGINT"/>
      <column name="RECEIVER" type="CLOB"/>
      <column name="SETTINGS_DIGEST" type="VARCHAR(64)"/>
    </addColumn>

    <addColumn tableName="TRACKER_SYNC_SUBJECT">
      <column name="APPROVED_STATE" type="VARCHAR(64)"/>
      <column name="BASELINE" type="CLOB"/>
    </addColumn>

    <createTable tableName="TRACKER_SYNC_FENCE">
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="CLIENT_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="SEQUENCE_NUMBER" type="BIGINT"><constraints nullable="false"/></column>
      <column name="NONCE" type="VARCHAR(36)"/>
      <column name="SENDERS" type="VARCHAR(1200)"/>
    </createTable>
    <addPrimaryKey tableName="TRACKER_SYNC_FENCE" columnNames="REALM_ID, CLIENT_ID" constraintName="PK_TRACKER_SYNC_FENCE"/>
  </changeSet>

  <!-- A later change set that creates a table must end with the same change for that table. -->
  <changeSet id="3" author="tracker-sync">
    <customChange class="org.trackersync.jpa.MatchKeycloakCollation">
      <param name="tables" value="TRACKER_SYNC_MARK TRACKER_SYNC_TRACKER TRACKER_SYNC_SUBJECT TRACKER_SYNC_SESSION TRACKER_SYNC_DRY_RUN TRACKER_SYNC_FENCE"/>
    </customChange>
  </changeSet>

  <changeSet id="4" author="tracker-sync">
    <createTable tableName="TRACKER_SYNC_MIGRATION">
      <column name="TRACKER_ID" type="VARCHAR(36)"><constraints primaryKey="true" primaryKeyName="PK_TRACKER_SYNC_MIGRATION"/></column>
      <column name="RUN_ID" type="VARCHAR(36)"/>
      <column name="RUN_STATE" type="VARCHAR(30)"><constraints nullable="false"/></column>
      <column name="UPDATED_AT" type="BIGINT"><constraints nullable="false"/></column>
      <column name="RUN_OPTIONS" type="CLOB"><constraints nullable="false"/></column>
      <column name="PROGRESS" type="CLOB"><constraints nullable="false"/></column>
      <column name="LAST_ERROR" type="CLOB"/>
    </createTable>

    <createTable tableName="TRACKER_SYNC_MATCH">
      <column name="TRACKER_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="ACCOUNT_ID" type="BIGINT"><constraints nullable="false"/></column>
      <column name="MATCH_STATE" type="VARCHAR(30)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"/>
      <column name="SEARCH_TEXT" type="VARCHAR(1000)"><constraints nullable="false"/></column>
      <column name="HAS_EXCEPTION" type="BOOLEAN"><constraints nullable="false"/></column>
      <column name="HAS_MANUAL_GRANTS" type="BOOLEAN"><constraints nullable="false"/></column>
      <column name="ACCOUNT_DATA" type="CLOB"><constraints nullable="false"/></column>
      <column name="CANDIDATES" type="CLOB"><constraints nullable="false"/></column>
      <column name="OBSTACLES" type="CLOB"/>
      <column name="IMPORTED" type="CLOB"/>
      <column name="PREVIEW" type="CLOB"/>
    </createTable>
    <addPrimaryKey tableName="TRACKER_SYNC_MATCH" columnNames="TRACKER_ID, ACCOUNT_ID" constraintName="PK_TRACKER_SYNC_MATCH"/>

    <createTable tableName="TRACKER_SYNC_CANDIDATE">
      <column name="TRACKER_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="USER_ID" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="ACCOUNT_ID" type="BIGINT"><constraints nullable="false"/></column>
      <column name="STRENGTH" type="VARCHAR(30)"><constraints nullable="false"/></column>
    </createTable>
    <addPrimaryKey tableName="TRACKER_SYNC_CANDIDATE" columnNames="TRACKER_ID, USER_ID, ACCOUNT_ID" constraintName="PK_TRACKER_SYNC_CANDIDATE"/>
    <createIndex tableName="TRACKER_SYNC_CANDIDATE" indexName="IDX_TRACKER_SYNC_CANDIDATE">
      <column name="TRACKER_ID"/>
      <column name="ACCOUNT_ID"/>
    </createIndex>
  </changeSet>

  <changeSet id="4-collation" author="tracker-sync">
    <customChange class="org.trackersync.jpa.MatchKeycloakCollation">
      <param name="tables" value="TRACKER_SYNC_MIGRATION TRACKER_SYNC_MATCH TRACKER_SYNC_CANDIDATE"/>
    </customChange>
  </changeSet>

  <changeSet id="6" author="tracker-sync">
    <addColumn tableName="TRACKER_SYNC_SUBJECT">
      <column name="DIRECTORY_ID" type="VARCHAR(64)"/>
    </addColumn>
    <createIndex tableName="TRACKER_SYNC_SUBJECT" indexName="IDX_TRACKER_SYNC_DIRECTORY_ID">
      <column name="DIRECTORY_ID"/>
    </createIndex>
  </changeSet>

  <changeSet id="5" author="tracker-sync">
    <addColumn tableName="TRACKER_SYNC_TRACKER">
      <column name="AWAITING_SETUP" type="BOOLEAN" defaultValueBoolean="false"><constraints nullable="false"/></column>
      <column name="PROBLEMS" type="BIGINT" defaultValueNumeric="0"><constraints nullable="false"/></column>
      <column name="PROBLEM_CHECK_AT" type="BIGINT"/>
    </addColumn>
  </changeSet>

  <changeSet id="provisioning" author="tracker-sync">
    <createTable tableName="TRACKER_SYNC_LINK">
      <column name="TRACKER_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="SUBJECT" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="ACCOUNT_NUMBER" type="BIGINT"/>
      <column name="DIGEST" type="VARCHAR(64)"/>
      <column name="HAS_PROBLEMS" type="BOOLEAN"><constraints nullable="false"/></column>
      <column name="LINK_DATA" type="CLOB"><constraints nullable="false"/></column>
    </createTable>
    <addPrimaryKey tableName="TRACKER_SYNC_LINK" columnNames="TRACKER_ID, SUBJECT" constraintName="PK_TRACKER_SYNC_LINK"/>
    <createIndex tableName="TRACKER_SYNC_LINK" indexName="IDX_TRACKER_SYNC_LINK_ACCOUNT">
      <column name="ACCOUNT_NUMBER"/>
    </createIndex>
    <createIndex tableName="TRACKER_SYNC_LINK" indexName="IDX_TRACKER_SYNC_LINK_PROBLEMS">
      <column name="HAS_PROBLEMS"/>
      <column name="TRACKER_ID"/>
    </createIndex>

    <createTable tableName="TRACKER_SYNC_PROPOSAL">
      <column name="TRACKER_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="SUBJECT" type="VARCHAR(255)"><constraints nullable="false"/></column>
      <column name="ACCOUNT_NUMBER" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
    <addPrimaryKey tableName="TRACKER_SYNC_PROPOSAL" columnNames="TRACKER_ID, SUBJECT, ACCOUNT_NUMBER" constraintName="PK_TRACKER_SYNC_PROPOSAL"/>

    <createTable tableName="TRACKER_SYNC_WRITER">
      <column name="ID" type="VARCHAR(36)"><constraints primaryKey="true" primaryKeyName="PK_TRACKER_SYNC_WRITER"/></column>
      <column name="TRACKER_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="OWNER_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="QUEUE_POSITION" type="BIGINT"><constraints nullable="false"/></column>
      <column name="EXPIRES_AT" type="BIGINT"><constraints nullable="false"/></column>
    </createTable>
  </changeSet>

  <changeSet id="provisioning-collation" author="tracker-sync">
    <customChange class="org.trackersync.jpa.MatchKeycloakCollation">
      <param name="tables" value="TRACKER_SYNC_LINK TRACKER_SYNC_PROPOSAL TRACKER_SYNC_WRITER"/>
    </customChange>
  </changeSet>

  <changeSet id="connection" author="tracker-sync">
    <createTable tableName="TRACKER_SYNC_CONNECTION">
      <column name="TRACKER_ID" type="VARCHAR(36)"><constraints primaryKey="true" primaryKeyName="PK_TRACKER_SYNC_CONNECTION"/></column>
      <column name="REALM_ID" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="REVISION" type="VARCHAR(36)"><constraints nullable="false"/></column>
      <column name="CREDENTIAL" type="CLOB"><constraints nullable="false"/></column>
      <column name="INSTALLATION" type="CLOB"><constraints nullable="false"/></column>
    </createTable>
  </changeSet>

  <changeSet id="connection-collation" author="tracker-sync">
    <customChange class="org.trackersync.jpa.MatchKeycloakCollation">
      <param name="tables" value="TRACKER_SYNC_CONNECTION"/>
    </customChange>
  </changeSet>
</databaseChangeLog>
