SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA dbos;
CREATE FUNCTION dbos.enqueue_workflow(workflow_name text, queue_name text, positional_args json[] DEFAULT ARRAY[]::json[], named_args json DEFAULT '{}'::json, class_name text DEFAULT NULL::text, config_name text DEFAULT NULL::text, workflow_id text DEFAULT NULL::text, app_version text DEFAULT NULL::text, timeout_ms bigint DEFAULT NULL::bigint, deadline_epoch_ms bigint DEFAULT NULL::bigint, deduplication_id text DEFAULT NULL::text, priority integer DEFAULT NULL::integer, queue_partition_key text DEFAULT NULL::text, authenticated_user text DEFAULT NULL::text, authenticated_roles text DEFAULT NULL::text, delay_until_epoch_ms bigint DEFAULT NULL::bigint, application_name text DEFAULT NULL::text, object_name text DEFAULT NULL::text, object_id text DEFAULT NULL::text) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
DECLARE
    v_workflow_id TEXT;
    v_serialized_inputs TEXT;
    v_owner_xid TEXT;
    v_recovery_attempts INT4 := 0;
    v_priority INT4;
    v_status TEXT;
BEGIN
    -- Validate required parameters
    IF workflow_name IS NULL OR workflow_name = '' THEN
        RAISE EXCEPTION 'Workflow name cannot be null or empty';
    END IF;
    IF queue_name IS NULL OR queue_name = '' THEN
        RAISE EXCEPTION 'Queue name cannot be null or empty';
    END IF;
    IF named_args IS NOT NULL AND jsonb_typeof(named_args::jsonb) != 'object' THEN
        RAISE EXCEPTION 'Named args must be a JSON object';
    END IF;
    IF workflow_id IS NOT NULL AND workflow_id = '' THEN
        RAISE EXCEPTION 'Workflow ID cannot be an empty string if provided.';
    END IF;
    IF delay_until_epoch_ms IS NOT NULL AND delay_until_epoch_ms < 0 THEN
        RAISE EXCEPTION 'delay_until_epoch_ms must be >= 0';
    END IF;
    IF (object_name IS NULL) != (object_id IS NULL) THEN
        RAISE EXCEPTION 'object_name and object_id must be given together';
    END IF;
    IF object_name = '' OR object_id = '' THEN
        RAISE EXCEPTION 'object_name and object_id cannot be empty strings';
    END IF;
    IF object_name IS NOT NULL AND (class_name IS NOT NULL OR config_name IS NOT NULL) THEN
        RAISE EXCEPTION 'object_name and object_id cannot be combined with class_name or config_name';
    END IF;
    v_workflow_id := COALESCE(workflow_id, gen_random_uuid()::TEXT);
    v_owner_xid := gen_random_uuid()::TEXT;
    v_priority := COALESCE(priority, 0);
    v_serialized_inputs := json_build_object(
        'positionalArgs', positional_args,
        'namedArgs', named_args
    )::TEXT;
    v_status := CASE WHEN delay_until_epoch_ms IS NULL THEN 'ENQUEUED' ELSE 'DELAYED' END;
    INSERT INTO "dbos".workflow_status (
        workflow_uuid, status,
        name, class_name, config_name,
        queue_name, deduplication_id, priority, queue_partition_key,
        application_version,
        recovery_attempts,
        workflow_timeout_ms, workflow_deadline_epoch_ms,
        parent_workflow_id, owner_xid, serialization,
        authenticated_user, authenticated_roles,
        delay_until_epoch_ms, application_name,
        object_name, object_id
    ) VALUES (
        v_workflow_id, v_status,
        workflow_name, class_name, config_name,
        queue_name, deduplication_id, v_priority, queue_partition_key,
        app_version,
        v_recovery_attempts,
        timeout_ms, deadline_epoch_ms,
        NULL, v_owner_xid, 'portable_json',
        authenticated_user, authenticated_roles,
        delay_until_epoch_ms, application_name,
        object_name, object_id
    )
    ON CONFLICT (workflow_uuid)
    DO UPDATE SET
        updated_at = EXCLUDED.updated_at;
    INSERT INTO "dbos".workflow_input (
        workflow_uuid, inputs
    ) VALUES (
        v_workflow_id, v_serialized_inputs
    )
    ON CONFLICT (workflow_uuid) DO NOTHING;
    RETURN v_workflow_id;
EXCEPTION
    WHEN unique_violation THEN
        RAISE EXCEPTION 'DBOS queue duplicated'
            USING DETAIL = format('Workflow %s with queue %s and deduplication ID %s already exists', v_workflow_id, queue_name, deduplication_id),
                ERRCODE = 'unique_violation';
END;
$$;
CREATE FUNCTION dbos.notifications_function() RETURNS trigger
    LANGUAGE plpgsql
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
DECLARE
    payload text := NEW.destination_uuid || '::' || NEW.topic;
BEGIN
    PERFORM pg_notify('dbos_notifications_channel', payload);
    RETURN NEW;
END;
$$;
CREATE FUNCTION dbos.send_message(destination_id text, message json, topic text DEFAULT NULL::text, message_id text DEFAULT NULL::text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
DECLARE
    v_topic TEXT := COALESCE(topic, '__null__topic__');
    v_message_id TEXT := COALESCE(message_id, gen_random_uuid()::TEXT);
BEGIN
    INSERT INTO "dbos".notifications (
        destination_uuid, topic, message, message_uuid, serialization
    ) VALUES (
        destination_id, v_topic, message, v_message_id, 'portable_json'
    )
    ON CONFLICT (message_uuid) DO NOTHING;
    UPDATE "dbos".workflow_status
    -- Status is tested in SET, not WHERE, so the planner cannot scan idx_workflow_status_suspended.
    SET delay_until_epoch_ms = CASE WHEN status = 'SUSPENDED' THEN 0 ELSE delay_until_epoch_ms END
    WHERE workflow_uuid = destination_id
        AND suspend_key = v_topic;
EXCEPTION
    WHEN foreign_key_violation THEN
        RAISE EXCEPTION 'DBOS non-existent workflow'
            USING DETAIL = format('Destination workflow %s does not exist', destination_id),
                ERRCODE = 'foreign_key_violation';
END;
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE dbos.application_versions (
    version_id text NOT NULL,
    version_name text NOT NULL,
    version_timestamp bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL,
    created_at bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL,
    application_name text
);
CREATE TABLE dbos.dbos_migrations (
    version bigint NOT NULL
);
CREATE TABLE dbos.durable_object_state (
    application_name text NOT NULL,
    object_name text NOT NULL,
    object_id text NOT NULL,
    key text NOT NULL,
    value text NOT NULL,
    serialization text,
    updated_at bigint DEFAULT ((EXTRACT(epoch FROM clock_timestamp()) * 1000.0))::bigint NOT NULL
);
CREATE TABLE dbos.event_dispatch_kv (
    service_name text NOT NULL,
    workflow_fn_name text NOT NULL,
    key text NOT NULL,
    value text,
    update_seq numeric(38,0),
    update_time numeric(38,15)
);
CREATE TABLE dbos.external_objects (
    object_key text NOT NULL,
    store_id text NOT NULL,
    workflow_uuid text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE dbos.notifications (
    message_uuid text DEFAULT gen_random_uuid() NOT NULL,
    destination_uuid text NOT NULL,
    topic text,
    message text NOT NULL,
    created_at_epoch_ms bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL,
    serialization text,
    consumed boolean DEFAULT false NOT NULL,
    consumed_by_function_id integer
);
CREATE TABLE dbos.operation_outputs (
    workflow_uuid text NOT NULL,
    function_id integer NOT NULL,
    function_name text DEFAULT ''::text NOT NULL,
    output text,
    error text,
    child_workflow_id text,
    started_at_epoch_ms bigint,
    completed_at_epoch_ms bigint,
    serialization text,
    application_name text,
    retention_timestamp bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL
);
CREATE TABLE dbos.queues (
    queue_id text DEFAULT (gen_random_uuid())::text NOT NULL,
    name text NOT NULL,
    concurrency integer,
    worker_concurrency integer,
    rate_limit_max integer,
    rate_limit_period_sec double precision,
    priority_enabled boolean DEFAULT false NOT NULL,
    partition_queue boolean DEFAULT false NOT NULL,
    polling_interval_sec double precision DEFAULT 1.0 NOT NULL,
    created_at bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL,
    updated_at bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL,
    application_name text,
    partition_concurrency integer,
    partition_worker_concurrency integer,
    partition_rate_limit_max integer,
    partition_rate_limit_period_sec double precision
);
CREATE TABLE dbos.streams (
    workflow_uuid text NOT NULL,
    key text NOT NULL,
    value text NOT NULL,
    "offset" integer NOT NULL,
    function_id integer DEFAULT 0 NOT NULL,
    serialization text
);
CREATE TABLE dbos.workflow_events (
    workflow_uuid text NOT NULL,
    key text NOT NULL,
    value text NOT NULL,
    serialization text
);
CREATE TABLE dbos.workflow_events_history (
    workflow_uuid text NOT NULL,
    function_id integer NOT NULL,
    key text NOT NULL,
    value text NOT NULL,
    serialization text
);
CREATE TABLE dbos.workflow_input (
    workflow_uuid text NOT NULL,
    inputs text,
    retention_timestamp bigint DEFAULT ((EXTRACT(epoch FROM clock_timestamp()) * 1000.0))::bigint NOT NULL
);
CREATE TABLE dbos.workflow_output (
    workflow_uuid text NOT NULL,
    output text,
    error text,
    retention_timestamp bigint DEFAULT ((EXTRACT(epoch FROM now()) * 1000.0))::bigint NOT NULL
);
CREATE TABLE dbos.workflow_schedules (
    schedule_id text NOT NULL,
    schedule_name text NOT NULL,
    workflow_name text NOT NULL,
    workflow_class_name text,
    schedule text NOT NULL,
    status text DEFAULT 'ACTIVE'::text NOT NULL,
    context text NOT NULL,
    last_fired_at text,
    automatic_backfill boolean DEFAULT false NOT NULL,
    cron_timezone text,
    queue_name text,
    application_name text,
    object_name text,
    object_id text,
    queue_partition_key text
);
CREATE TABLE dbos.workflow_status (
    workflow_uuid text NOT NULL,
    status text,
    name text,
    authenticated_user text,
    assumed_role text,
    authenticated_roles text,
    request text,
    output text,
    error text,
    executor_id text,
    created_at bigint DEFAULT ((EXTRACT(epoch FROM clock_timestamp()) * 1000.0))::bigint NOT NULL,
    updated_at bigint DEFAULT ((EXTRACT(epoch FROM clock_timestamp()) * 1000.0))::bigint NOT NULL,
    application_version text,
    application_id text,
    class_name character varying(255) DEFAULT NULL::character varying,
    config_name character varying(255) DEFAULT NULL::character varying,
    recovery_attempts bigint DEFAULT 0,
    queue_name text,
    workflow_timeout_ms bigint,
    workflow_deadline_epoch_ms bigint,
    inputs text,
    started_at_epoch_ms bigint,
    deduplication_id text,
    priority integer DEFAULT 0 NOT NULL,
    queue_partition_key text,
    forked_from text,
    owner_xid text,
    parent_workflow_id text,
    serialization text,
    delay_until_epoch_ms bigint,
    was_forked_from boolean DEFAULT false NOT NULL,
    rate_limited boolean DEFAULT false NOT NULL,
    completed_at bigint,
    attributes jsonb,
    schedule_name text,
    debounce_deadline_epoch_ms bigint,
    is_debounced boolean DEFAULT false NOT NULL,
    application_name text,
    creator_xid text,
    suspend_key text,
    archive_pending boolean,
    result_waiter_ids text[],
    object_name text,
    object_id text
);
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.deliveries (
    id text NOT NULL,
    receiver text NOT NULL,
    body bytea NOT NULL,
    created_at timestamp with time zone NOT NULL,
    attempts integer NOT NULL,
    due_at timestamp with time zone NOT NULL
);
CREATE TABLE public.dispatch_lists (
    floor_id text NOT NULL,
    machine text NOT NULL,
    document bytea NOT NULL
);
CREATE TABLE public.floor_events (
    floor_id text NOT NULL,
    id text NOT NULL,
    received_at timestamp with time zone NOT NULL,
    document bytea NOT NULL,
    settled boolean NOT NULL,
    number bigint DEFAULT '0'::bigint NOT NULL
);
CREATE TABLE public.floor_plans (
    floor_id text NOT NULL,
    number integer NOT NULL,
    run_id text NOT NULL,
    trigger text NOT NULL,
    version bigint NOT NULL,
    published_at timestamp with time zone NOT NULL,
    summary json NOT NULL,
    memory bytea NOT NULL,
    document bytea NOT NULL
);
CREATE TABLE public.floor_states (
    floor_id text NOT NULL,
    base bytea NOT NULL,
    board bytea NOT NULL
);
CREATE TABLE public.floors (
    id text NOT NULL,
    name text,
    origin text NOT NULL,
    unit_seconds integer NOT NULL,
    options json NOT NULL,
    every double precision,
    freeze_seconds bigint NOT NULL,
    min_gain double precision NOT NULL,
    hot_weight double precision NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    tidied_at timestamp with time zone NOT NULL,
    version bigint NOT NULL,
    clock bigint,
    latest bigint NOT NULL,
    tick_at timestamp with time zone,
    urgent_at timestamp with time zone,
    run_id text,
    next_run_id text,
    plan_number integer NOT NULL,
    error text,
    warnings json
);
CREATE TABLE public.run_problems (
    run_id text NOT NULL,
    document bytea NOT NULL,
    earlier_plan bytea,
    situation bytea
);
CREATE TABLE public.run_schedules (
    run_id text NOT NULL,
    document bytea NOT NULL,
    placements bytea NOT NULL
);
CREATE TABLE public.runs (
    id text NOT NULL,
    name text,
    status text NOT NULL,
    algorithm text NOT NULL,
    options json NOT NULL,
    idempotency_key text,
    fingerprint text,
    created_at timestamp with time zone NOT NULL,
    started_at timestamp with time zone,
    ended_at timestamp with time zone,
    attempt integer NOT NULL,
    lost_attempts integer NOT NULL,
    seconds_spent double precision NOT NULL,
    stop_requested boolean NOT NULL,
    stop_reason text,
    error text,
    revision integer NOT NULL,
    summary json,
    floor_id text,
    trigger text,
    priority integer DEFAULT 0 NOT NULL,
    is_trial boolean DEFAULT false NOT NULL,
    worker_id text,
    requeues integer DEFAULT 0 NOT NULL,
    requeued_at timestamp with time zone,
    warnings json
);
CREATE TABLE public.shared_run_keys (
    idempotency_key text NOT NULL,
    fingerprint text NOT NULL,
    run_id text NOT NULL
);
CREATE TABLE public.workers (
    id text NOT NULL,
    host text NOT NULL,
    pid integer NOT NULL,
    warm boolean NOT NULL,
    seen_at double precision NOT NULL
);
INSERT INTO dbos.dbos_migrations VALUES (142);
INSERT INTO dbos.workflow_input VALUES ('solve_run-ca42408a-f68d-4867-bfcc-79de0f91d2e4', '{"namedArgs":{},"positionalArgs":["ca42408a-f68d-4867-bfcc-79de0f91d2e4"]}', 1797846814597);
INSERT INTO dbos.workflow_input VALUES ('solve_run-ac8ab776-a3f2-4b55-aebd-ddd00dd83107', '{"namedArgs":{},"positionalArgs":["ac8ab776-a3f2-4b55-aebd-ddd00dd83107"]}', 1797846814905);
INSERT INTO dbos.workflow_input VALUES ('solve_run-65df76b8-9b1d-4737-936d-8160d1931e40', '{"namedArgs":{},"positionalArgs":["65df76b8-9b1d-4737-936d-8160d1931e40"]}', 1797846814966);
INSERT INTO dbos.workflow_input VALUES ('solve_run-bb44e8d5-1375-416a-b83e-c5534251d42c', '{"namedArgs":{},"positionalArgs":["bb44e8d5-1375-416a-b83e-c5534251d42c"]}', 1797846815049);
INSERT INTO dbos.workflow_input VALUES ('solve_run-b1722371-9cf2-496e-b75a-04ad024b5429', '{"namedArgs":{},"positionalArgs":["b1722371-9cf2-496e-b75a-04ad024b5429"]}', 1797846815158);
INSERT INTO dbos.workflow_input VALUES ('solve_run-b1722371-9cf2-496e-b75a-04ad024b5429-1', '{"namedArgs":{},"positionalArgs":["b1722371-9cf2-496e-b75a-04ad024b5429"]}', 1797846815249);
INSERT INTO dbos.workflow_input VALUES ('solve_run-940ef5cb-7dc4-477e-9fc8-5112a91422ca', '{"namedArgs":{},"positionalArgs":["940ef5cb-7dc4-477e-9fc8-5112a91422ca"]}', 1797846815361);
INSERT INTO dbos.workflow_input VALUES ('solve_run-4c1f9c68-e4e3-49f5-9bea-8202a0b859b4', '{"namedArgs":{},"positionalArgs":["4c1f9c68-e4e3-49f5-9bea-8202a0b859b4"]}', 1797846815457);
INSERT INTO dbos.workflow_input VALUES ('solve_run-ceddd92f-79a9-4e89-9ba6-cec1492264a3', '{"namedArgs":{},"positionalArgs":["ceddd92f-79a9-4e89-9ba6-cec1492264a3"]}', 1797846815519);
INSERT INTO dbos.workflow_input VALUES ('solve_run-264b4b03-fcae-4704-bfe8-d160b5b0c561', '{"namedArgs":{},"positionalArgs":["264b4b03-fcae-4704-bfe8-d160b5b0c561"]}', 1797846815817);
INSERT INTO dbos.workflow_input VALUES ('solve_run-8c5ff986-80cd-4805-9061-33df39282314', '{"namedArgs":{},"positionalArgs":["8c5ff986-80cd-4805-9061-33df39282314"]}', 1797846816321);
INSERT INTO dbos.workflow_input VALUES ('solve_run-9b9347d7-9b4e-457c-8bce-e795eae69919', '{"namedArgs":{},"positionalArgs":["9b9347d7-9b4e-457c-8bce-e795eae69919"]}', 1797846816573);
INSERT INTO dbos.workflow_input VALUES ('solve_run-5c5f87e4-7b08-4c77-a081-09c992f6c240', '{"namedArgs":{},"positionalArgs":["5c5f87e4-7b08-4c77-a081-09c992f6c240"]}', 1797846816916);
INSERT INTO dbos.workflow_input VALUES ('solve_run-2ba552ea-c322-43e7-a7b6-e8fca59c647c', '{"namedArgs":{},"positionalArgs":["2ba552ea-c322-43e7-a7b6-e8fca59c647c"]}', 1797846817246);
INSERT INTO dbos.workflow_input VALUES ('solve_run-44ec3e73-31b2-4dc6-9402-0654a450bc82', '{"namedArgs":{},"positionalArgs":["44ec3e73-31b2-4dc6-9402-0654a450bc82"]}', 1797846817310);
INSERT INTO dbos.workflow_status VALUES ('solve_run-ca42408a-f68d-4867-bfcc-79de0f91d2e4', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846814590, 1797846814590, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '146eb031-ca2e-4c2f-8f5f-2bf6638e7187', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-ac8ab776-a3f2-4b55-aebd-ddd00dd83107', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846814902, 1797846814902, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '27617cd0-5f82-444b-91cd-c740476e8bc5', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-65df76b8-9b1d-4737-936d-8160d1931e40', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846814965, 1797846814965, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '6e00959d-8d99-4b8b-8896-6fb58431ce07', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-bb44e8d5-1375-416a-b83e-c5534251d42c', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846815045, 1797846815045, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', 'c5000c30-5628-4442-868b-e921c656df70', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-b1722371-9cf2-496e-b75a-04ad024b5429', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846815154, 1797846815154, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '08f64c16-91df-4809-9a71-ec541d9c22b9', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-b1722371-9cf2-496e-b75a-04ad024b5429-1', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846815246, 1797846815246, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 99, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '1c72ec67-4619-4c77-8483-8881fcf7cc68', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-940ef5cb-7dc4-477e-9fc8-5112a91422ca', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846815343, 1797846815343, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '9a33d97a-975f-401c-9af2-8f377acca9dd', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-4c1f9c68-e4e3-49f5-9bea-8202a0b859b4', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846815455, 1797846815455, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 102, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '6f0b4a65-acb5-4baf-a697-78c703b0075d', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-ceddd92f-79a9-4e89-9ba6-cec1492264a3', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846815506, 1797846815506, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 102, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', 'f40e9f49-d050-464c-b78c-446352280f1d', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-264b4b03-fcae-4704-bfe8-d160b5b0c561', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846815805, 1797846815805, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 60, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '6181373a-e183-4107-969d-420af1a10b6b', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-8c5ff986-80cd-4805-9061-33df39282314', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846816302, 1797846816302, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 60, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '185ba00f-ff11-4f9d-8e2c-759c356931d4', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-9b9347d7-9b4e-457c-8bce-e795eae69919', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846816573, 1797846816573, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 60, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '0c6e9a92-e103-4909-9f62-b7a48a92d8bc', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-5c5f87e4-7b08-4c77-a081-09c992f6c240', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846816916, 1797846816916, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 60, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '5d5002a2-3485-4d0c-9c77-4eeda54644f7', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-2ba552ea-c322-43e7-a7b6-e8fca59c647c', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846817245, 1797846817245, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', 'd9311279-ec15-429c-a9c7-cb22cebf211b', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-44ec3e73-31b2-4dc6-9402-0654a450bc82', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797846817303, 1797846817303, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 60, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '67915f1a-7db0-4241-9313-b65af648b866', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.alembic_version VALUES ('0005');
INSERT INTO public.deliveries VALUES ('f961efa8-9339-4f72-8c6c-457f304e9bcc', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2266393631656661382d393333392d346637322d386336632d343537663330346539626363222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315430393a35333a33342e3834313337342b30303a3030222c2264617461223a7b226964223a2263613432343038612d663638642d343836372d626663632d373964653066393164326534222c226e616d65223a22636f6d706c65746564222c22666c6f6f72223a6e756c6c2c2274726967676572223a6e756c6c2c22737461747573223a22636f6d706c65746564222c2273746f705f726561736f6e223a2266696e6973686564222c226572726f72223a6e756c6c2c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22656464222c226f626a656374697665223a5b7b22676f616c223a2274617264795f6a6f6273222c2276616c7565223a312c22626f756e64223a307d2c7b22676f616c223a226d616b657370616e222c2276616c7565223a35302c22626f756e64223a34357d5d2c226d657472696373223a7b22776f726b6c6f6164223a35302c2273657475705f74696d65223a31302c226368616e67656f76657273223a322c226d616b657370616e223a35302c2274617264795f6a6f6273223a312c2277656967687465645f74617264795f6a6f6273223a312c22746f74616c5f74617264696e657373223a332c2277656967687465645f74617264696e657373223a332c226d61785f74617264696e657373223a332c22666c6f775f74696d65223a3130362c226d6f766573223a307d2c2276696f6c6174696f6e5f636f756e74223a307d7d', '2026-12-21 09:53:34.841374+00', 0, '2026-12-21 09:53:34.841374+00');
INSERT INTO public.deliveries VALUES ('567db2c8-c0ae-4594-8f2f-9ad921ff0299', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2235363764623263382d633061652d343539342d386632662d396164393231666630323939222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315430393a35333a33342e3932393335392b30303a3030222c2264617461223a7b226964223a2261633861623737362d613366322d346235352d616562642d646464303064643833313037222c226e616d65223a2263616e63656c6c6564222c22666c6f6f72223a6e756c6c2c2274726967676572223a6e756c6c2c22737461747573223a2263616e63656c6c6564222c2273746f705f726561736f6e223a2273746f70706564222c226572726f72223a6e756c6c7d7d', '2026-12-21 09:53:34.929359+00', 0, '2026-12-21 09:53:34.929359+00');
INSERT INTO public.deliveries VALUES ('4cab394d-7cd6-4b5b-8e56-3483b095e01e', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2234636162333934642d376364362d346235622d386535362d333438336230393565303165222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315430393a35333a33352e3030353236312b30303a3030222c2264617461223a7b226964223a2236356466373662382d396231642d343733372d393336642d383136306431393331653430222c226e616d65223a226661696c6564222c22666c6f6f72223a6e756c6c2c2274726967676572223a6e756c6c2c22737461747573223a226661696c6564222c2273746f705f726561736f6e223a22736f6c7665725f63726173686564222c226572726f72223a22497420646965642e227d7d', '2026-12-21 09:53:35.005261+00', 0, '2026-12-21 09:53:35.005261+00');
INSERT INTO public.deliveries VALUES ('35a32c2e-7df7-4e43-aaf7-e421b6d6e9f9', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2233356133326332652d376466372d346534332d616166372d653432316236643665396639222c2274797065223a22706c616e2e7075626c6973686564222c2274696d657374616d70223a22323032362d31322d32315430393a35333a33362e3036313332362b30303a3030222c2264617461223a7b22666c6f6f72223a226c697665222c226e756d626572223a312c2272756e223a2232363462346230332d666361652d343730342d626665382d643136306235623063353631222c2274726967676572223a2272657175657374222c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2273657475705f74696d65223a312c226d616b657370616e223a312c22666c6f775f74696d65223a302e30322c226d6f766573223a31307d2c2276616c7565223a39342e342c22626f756e64223a39342e327d5d2c226d657472696373223a7b22776f726b6c6f6164223a3134302c2273657475705f74696d65223a32302c226368616e67656f76657273223a302c226d616b657370616e223a37302c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a3232302c226d6f766573223a307d2c2276696f6c6174696f6e5f636f756e74223a302c226e6f77223a302c226e6f775f6174223a22323032362d31322d32315430393a35333a33352b30303a3030222c22626c6f636b65645f636f756e74223a302c226368616e67655f636f756e7473223a7b226164646564223a342c2272656d6f766564223a302c226d6f766564223a302c22726574696d6564223a302c226e65776c795f6c617465223a302c226e6f5f6c6f6e6765725f6c617465223a307d7d7d', '2026-12-21 09:53:36.061326+00', 0, '2026-12-21 09:53:36.061326+00');
INSERT INTO public.deliveries VALUES ('d32c0d1f-1b08-445a-9b11-97dabb844d78', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2264333263306431662d316230382d343435612d396231312d393764616262383434643738222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315430393a35333a33362e3039303835352b30303a3030222c2264617461223a7b226964223a2232363462346230332d666361652d343730342d626665382d643136306235623063353631222c226e616d65223a6e756c6c2c22666c6f6f72223a226c697665222c2274726967676572223a2272657175657374222c22737461747573223a22636f6d706c65746564222c2273746f705f726561736f6e223a2266696e6973686564222c226572726f72223a6e756c6c2c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2273657475705f74696d65223a312c226d616b657370616e223a312c22666c6f775f74696d65223a302e30322c226d6f766573223a31307d2c2276616c7565223a39342e342c22626f756e64223a39342e327d5d2c226d657472696373223a7b22776f726b6c6f6164223a3134302c2273657475705f74696d65223a32302c226368616e67656f76657273223a302c226d616b657370616e223a37302c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a3232302c226d6f766573223a307d2c2276696f6c6174696f6e5f636f756e74223a307d7d', '2026-12-21 09:53:36.090855+00', 0, '2026-12-21 09:53:36.090855+00');
INSERT INTO public.deliveries VALUES ('84f3d633-f226-4553-b585-8f4d585a0712', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2238346633643633332d663232362d343535332d623538352d386634643538356130373132222c2274797065223a22706c616e2e7075626c6973686564222c2274696d657374616d70223a22323032362d31322d32315430393a35333a33362e3530323034362b30303a3030222c2264617461223a7b22666c6f6f72223a226c697665222c226e756d626572223a322c2272756e223a2238633566663938362d383063642d343830352d393036312d333364663339323832333134222c2274726967676572223a2272657175657374222c226f7574636f6d65223a226f7074696d616c222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2273657475705f74696d65223a312c226d616b657370616e223a312c22666c6f775f74696d65223a302e30322c226d6f766573223a31307d2c2276616c7565223a36312e30353733333333333333333333332c22626f756e64223a36312e30353733333333333333333333337d5d2c226d657472696373223a7b22776f726b6c6f6164223a35322c2273657475705f74696d65223a31302c226368616e67656f76657273223a302c226d616b657370616e223a34302e3031363636363636363636363636362c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a35322e30333333333333333333333333332c226d6f766573223a317d2c2276696f6c6174696f6e5f636f756e74223a302c226e6f77223a302e3031363636363636363636363636363636362c226e6f775f6174223a22323032362d31322d32315430393a35333a33362b30303a3030222c22626c6f636b65645f636f756e74223a322c226368616e67655f636f756e7473223a7b226164646564223a302c2272656d6f766564223a322c226d6f766564223a312c22726574696d6564223a312c226e65776c795f6c617465223a302c226e6f5f6c6f6e6765725f6c617465223a307d7d7d', '2026-12-21 09:53:36.502046+00', 0, '2026-12-21 09:53:36.502046+00');
INSERT INTO public.deliveries VALUES ('498ceac3-3e60-44ab-b5ad-adbbf41e0ff5', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2234393863656163332d336536302d343461622d623561642d616462626634316530666635222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315430393a35333a33362e3531333139392b30303a3030222c2264617461223a7b226964223a2238633566663938362d383063642d343830352d393036312d333364663339323832333134222c226e616d65223a6e756c6c2c22666c6f6f72223a226c697665222c2274726967676572223a2272657175657374222c22737461747573223a22636f6d706c65746564222c2273746f705f726561736f6e223a2270726f76656e222c226572726f72223a6e756c6c2c226f7574636f6d65223a226f7074696d616c222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2273657475705f74696d65223a312c226d616b657370616e223a312c22666c6f775f74696d65223a302e30322c226d6f766573223a31307d2c2276616c7565223a36302e3831372c22626f756e64223a36302e3831377d5d2c226d657472696373223a7b22776f726b6c6f6164223a34302c2273657475705f74696d65223a31302c226368616e67656f76657273223a302c226d616b657370616e223a34302e3031363636363636363636363636362c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a34302e3031363636363636363636363636362c226d6f766573223a317d2c2276696f6c6174696f6e5f636f756e74223a307d7d', '2026-12-21 09:53:36.513199+00', 0, '2026-12-21 09:53:36.513199+00');
INSERT INTO public.deliveries VALUES ('cc59bf7b-41b3-4046-976a-2ec76ed0182e', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2263633539626637622d343162332d343034362d393736612d326563373665643031383265222c2274797065223a22706c616e2e7075626c6973686564222c2274696d657374616d70223a22323032362d31322d32315430393a35333a33362e3738313337332b30303a3030222c2264617461223a7b22666c6f6f72223a227265706c61796564222c226e756d626572223a312c2272756e223a2239623933343764372d396234652d343537632d386263652d653739356561653639393139222c2274726967676572223a2272657175657374222c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2273657475705f74696d65223a312c226d616b657370616e223a312c22666c6f775f74696d65223a302e30322c226d6f766573223a31307d2c2276616c7565223a39342e342c22626f756e64223a39342e327d5d2c226d657472696373223a7b22776f726b6c6f6164223a3134302c2273657475705f74696d65223a32302c226368616e67656f76657273223a302c226d616b657370616e223a37302c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a3232302c226d6f766573223a307d2c2276696f6c6174696f6e5f636f756e74223a302c226e6f77223a302c226e6f775f6174223a22323032362d31322d32315430393a35333a33362b30303a3030222c22626c6f636b65645f636f756e74223a302c226368616e67655f636f756e7473223a7b226164646564223a342c2272656d6f766564223a302c226d6f766564223a302c22726574696d6564223a302c226e65776c795f6c617465223a302c226e6f5f6c6f6e6765725f6c617465223a307d7d7d', '2026-12-21 09:53:36.781373+00', 0, '2026-12-21 09:53:36.781373+00');
INSERT INTO public.deliveries VALUES ('8945d24d-f032-4b39-bbf0-bec378c95ded', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2238393435643234642d663033322d346233392d626266302d626563333738633935646564222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315430393a35333a33362e3830393432362b30303a3030222c2264617461223a7b226964223a2239623933343764372d396234652d343537632d386263652d653739356561653639393139222c226e616d65223a6e756c6c2c22666c6f6f72223a227265706c61796564222c2274726967676572223a2272657175657374222c22737461747573223a22636f6d706c65746564222c2273746f705f726561736f6e223a2266696e6973686564222c226572726f72223a6e756c6c2c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2273657475705f74696d65223a312c226d616b657370616e223a312c22666c6f775f74696d65223a302e30322c226d6f766573223a31307d2c2276616c7565223a39342e342c22626f756e64223a39342e327d5d2c226d657472696373223a7b22776f726b6c6f6164223a3134302c2273657475705f74696d65223a32302c226368616e67656f76657273223a302c226d616b657370616e223a37302c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a3232302c226d6f766573223a307d2c2276696f6c6174696f6e5f636f756e74223a307d7d', '2026-12-21 09:53:36.809426+00', 0, '2026-12-21 09:53:36.809426+00');
INSERT INTO public.deliveries VALUES ('35558a7b-27d6-488c-8b4c-122ce0cd97fd', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2233353535386137622d323764362d343838632d386234632d313232636530636439376664222c2274797065223a22706c616e2e7075626c6973686564222c2274696d657374616d70223a22323032362d31322d32315430393a35333a33372e3133383437312b30303a3030222c2264617461223a7b22666c6f6f72223a227265706c61796564222c226e756d626572223a322c2272756e223a2235633566383765342d376230382d346337372d613038312d303963393932663663323430222c2274726967676572223a2272657175657374222c226f7574636f6d65223a226f7074696d616c222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2273657475705f74696d65223a312c226d616b657370616e223a312c22666c6f775f74696d65223a302e30322c226d6f766573223a31307d2c2276616c7565223a36312e30342c22626f756e64223a36312e30347d5d2c226d657472696373223a7b22776f726b6c6f6164223a35322c2273657475705f74696d65223a31302c226368616e67656f76657273223a302c226d616b657370616e223a34302c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a35322c226d6f766573223a317d2c2276696f6c6174696f6e5f636f756e74223a302c226e6f77223a302c226e6f775f6174223a22323032362d31322d32315430393a35333a33362b30303a3030222c22626c6f636b65645f636f756e74223a322c226368616e67655f636f756e7473223a7b226164646564223a302c2272656d6f766564223a322c226d6f766564223a312c22726574696d6564223a312c226e65776c795f6c617465223a302c226e6f5f6c6f6e6765725f6c617465223a307d7d7d', '2026-12-21 09:53:37.138471+00', 0, '2026-12-21 09:53:37.138471+00');
INSERT INTO public.deliveries VALUES ('11880aef-06eb-4797-8196-16420141c691', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2231313838306165662d303665622d343739372d383139362d313634323031343163363931222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315430393a35333a33372e3135373534332b30303a3030222c2264617461223a7b226964223a2235633566383765342d376230382d346337372d613038312d303963393932663663323430222c226e616d65223a6e756c6c2c22666c6f6f72223a227265706c61796564222c2274726967676572223a2272657175657374222c22737461747573223a22636f6d706c65746564222c2273746f705f726561736f6e223a2270726f76656e222c226572726f72223a6e756c6c2c226f7574636f6d65223a226f7074696d616c222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2273657475705f74696d65223a312c226d616b657370616e223a312c22666c6f775f74696d65223a302e30322c226d6f766573223a31307d2c2276616c7565223a36302e382c22626f756e64223a36302e387d5d2c226d657472696373223a7b22776f726b6c6f6164223a34302c2273657475705f74696d65223a31302c226368616e67656f76657273223a302c226d616b657370616e223a34302c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a34302c226d6f766573223a317d2c2276696f6c6174696f6e5f636f756e74223a307d7d', '2026-12-21 09:53:37.157543+00', 0, '2026-12-21 09:53:37.157543+00');
INSERT INTO public.dispatch_lists VALUES ('live', 'T1', '\x789c85904d6fc2300c86ff8baf2b2809a2d37ce4bce36e085529b82328754aea1c00f1df31d3401b93866fcffb614b5e9e60975a4078b750411a287b098955b872e7fb100f0a0b8591a40ccd283e0ba0991a5b3f8c46fe33893780d63d78afbf16375eebe08cab27d64d9cfd306f389fe1ac7e31068d81ef13cf637aec4fc8aa37ff196abdacb7805c62ac20539f0a6ba5f37124e5c21cf813507251ec723a12dfdd21f0ad38e4d452b3f679735384faaf47964c7729a538022e5715ec8b6709a26fb5e7d5055d9e6e8a');
INSERT INTO public.dispatch_lists VALUES ('live', 'T2', '\x789c8b8e0500011500b9');
INSERT INTO public.dispatch_lists VALUES ('live', 'T3', '\x789c6d90416fc2300c85ff8baf2b53d2b24ee4c67dc7de10aadce24250ea746972d810ff7dde804e0572cae7f79e9d787382a36fc0c0c71232f003058cd6b314b47087bd755f026b8191621aea31628860d4abd2e5dd11cb45d4f7ea7b06c43b30cb87d8ac6d8d12865ce5e542e78b5c576a65de0a53942f4a19a5e03ae0c1a6459dd964d8335331333518db03184ece6510a8f78925d2a11b4938315bde4fdc05ff4d3ce160e57e821edb836592415501d3f72f1dff9ffacb67c904df50dd62d8dd2c91fabf85a74053c97b3782d96c33f84cc8d14659bf3e6f7f0090877c10');
INSERT INTO public.dispatch_lists VALUES ('replayed', 'T1', '\x789c85903d6fc2301086ffcbad0d92ed2848bd9199910da1c8810b1839e7e09c8716f1df7b4510b56260bbe7fdb8e1dd5ee19c3a40585ba8208d94bd84c42afc72ef8710bf14560a134919db497c1640a33c5fc40740ebfe455aaf1e38e3960beb16ce6ecc273635d6cb0f63d01878f4dfc7f4f94bc8aad7fc0d755ef627402e315690694885b5d2fb389172610e7c04945c14fb9cbe8967770cfc2c8e3975d4ee7d3e3c15a1e13e49c9344b29c50970bbabe0523c4b101dc8de763f6585635e');
INSERT INTO public.dispatch_lists VALUES ('replayed', 'T2', '\x789c8b8e0500011500b9');
INSERT INTO public.dispatch_lists VALUES ('replayed', 'T3', '\x789c6d90416f83300c85ff8bafa352020c69b9f5de636f1542064c9b29382c2487adea7fafbbb64ca8bbbdcf7e7e4e7c38c3a76fc1c0ae840cfc4401a3f52c052d3ce068ddb7c05660a698a6668e182218257c575a24710fa6542b4f83d2845ce5d546e79b5cefd587792f4c51bd2965948247c08b4d4b776593f0ff4cc5cad462ec4e6038399741a0d127969101dd4cc289d9f271e121f81fe205272bfa0c237627cb248bf6052cdfbb27fe3df5c6179909bea5a6c3d03f2d91c6dfeba5404bc97b378339d4197c25e468a3dc525fea2bd85c7186');
INSERT INTO public.floor_events VALUES ('live', 'e1', '2026-12-21 09:53:36.214299+00', '\x7b226964223a226531222c2274797065223a226f7065726174696f6e5f73746172746564222c226174223a312c226172726976616c223a322c226a6f625f6964223a224c31222c226d616368696e65223a225431222c226f726967696e223a313739373834363831357d', false, 2);
INSERT INTO public.floor_events VALUES ('live', 'e2', '2026-12-21 09:53:36.214299+00', '\x7b226964223a226532222c2274797065223a226a6f625f68656c64222c226174223a312c226172726976616c223a332c226a6f625f6964223a224c32222c226f726967696e223a313739373834363831357d', false, 3);
INSERT INTO public.floor_events VALUES ('live', 'e3', '2026-12-21 09:53:36.214299+00', '\x7b226964223a226533222c2274797065223a226a6f625f6164646564222c226174223a312c226172726976616c223a342c226a6f625f6964223a22e689b935222c226669656c6473223a7b226964223a22e689b935222c226475726174696f6e223a32302c226d657461223a7b226f776e6572223a224f274e65696c227d7d2c226f726967696e223a313739373834363831357d', false, 4);
INSERT INTO public.floor_events VALUES ('live', 'e4', '2026-12-21 09:53:36.214299+00', '\x7b226964223a226534222c2274797065223a226f7065726174696f6e5f66696e6973686564222c226174223a312c226172726976616c223a352c226a6f625f6964223a224c33222c226f726967696e223a313739373834363831357d', false, 5);
INSERT INTO public.floor_events VALUES ('live', 'e5', '2026-12-21 09:53:36.214299+00', '\x7b226964223a226535222c2274797065223a22666c6f6f725f6368616e676564222c226174223a312c226172726976616c223a362c226669656c6473223a7b226d616368696e6573223a5b7b226964223a225433227d5d7d2c226d657461223a7b226279223a22706c616e6e696e67227d2c226f726967696e223a313739373834363831357d', false, 6);
INSERT INTO public.floor_events VALUES ('live', 'e6', '2026-12-21 09:53:36.214299+00', '\x7b226964223a226536222c2274797065223a226f7065726174696f6e5f66696e6973686564222c226174223a312c226172726976616c223a372c2273657175656e6365223a312c226a6f625f6964223a22e689b935222c2270726573756d6564223a747275652c226f726967696e223a313739373834363831357d', false, 7);
INSERT INTO public.floor_events VALUES ('live', 'e7', '2026-12-21 09:53:36.214299+00', '\x7b226964223a226537222c2274797065223a226f7065726174696f6e5f70726f6772657373222c226174223a312c226172726976616c223a382c226a6f625f6964223a224c31222c2272656d61696e696e67223a3732302c226f726967696e223a313739373834363831357d', false, 8);
INSERT INTO public.floor_events VALUES ('live', 'e8', '2026-12-21 09:53:36.214299+00', '\x7b226964223a226538222c2274797065223a226f7065726174696f6e5f61626f72746564222c226174223a312c226172726976616c223a392c226a6f625f6964223a224c32222c2272656d61696e696e67223a3330302c226f726967696e223a313739373834363831357d', false, 9);
INSERT INTO public.floor_events VALUES ('live', 'e9', '2026-12-21 09:53:36.214299+00', '\x7b226964223a226539222c2274797065223a226f7065726174696f6e5f70696e6e6564222c226174223a312c226172726976616c223a31302c226a6f625f6964223a224c34222c226d616368696e65223a225433222c226f726967696e223a313739373834363831357d', false, 10);
INSERT INTO public.floor_events VALUES ('live', 'e10', '2026-12-21 09:53:36.214299+00', '\x7b226964223a22653130222c2274797065223a226d616368696e655f646f776e222c226174223a312c226172726976616c223a31312c226d616368696e65223a225431222c22706175736573223a747275652c226f726967696e223a313739373834363831357d', false, 11);
INSERT INTO public.floor_events VALUES ('replayed', 'e1', '2026-12-21 09:53:36.877943+00', '\x7b226964223a226531222c2274797065223a226f7065726174696f6e5f73746172746564222c226174223a302c226172726976616c223a322c226a6f625f6964223a224c31222c226d616368696e65223a225431222c226f726967696e223a313739373834363831367d', false, 2);
INSERT INTO public.floor_events VALUES ('replayed', 'e2', '2026-12-21 09:53:36.877943+00', '\x7b226964223a226532222c2274797065223a226a6f625f68656c64222c226174223a302c226172726976616c223a332c226a6f625f6964223a224c32222c226f726967696e223a313739373834363831367d', false, 3);
INSERT INTO public.floor_events VALUES ('replayed', 'e3', '2026-12-21 09:53:36.877943+00', '\x7b226964223a226533222c2274797065223a226a6f625f6164646564222c226174223a302c226172726976616c223a342c226a6f625f6964223a22e689b935222c226669656c6473223a7b226964223a22e689b935222c226475726174696f6e223a32302c226d657461223a7b226f776e6572223a224f274e65696c227d7d2c226f726967696e223a313739373834363831367d', false, 4);
INSERT INTO public.floor_events VALUES ('replayed', 'e4', '2026-12-21 09:53:36.877943+00', '\x7b226964223a226534222c2274797065223a226f7065726174696f6e5f66696e6973686564222c226174223a302c226172726976616c223a352c226a6f625f6964223a224c33222c226f726967696e223a313739373834363831367d', false, 5);
INSERT INTO public.floor_events VALUES ('replayed', 'e5', '2026-12-21 09:53:36.877943+00', '\x7b226964223a226535222c2274797065223a22666c6f6f725f6368616e676564222c226174223a302c226172726976616c223a362c226669656c6473223a7b226d616368696e6573223a5b7b226964223a225433227d5d7d2c226d657461223a7b226279223a22706c616e6e696e67227d2c226f726967696e223a313739373834363831367d', false, 6);
INSERT INTO public.floor_events VALUES ('replayed', 'e6', '2026-12-21 09:53:36.877943+00', '\x7b226964223a226536222c2274797065223a226f7065726174696f6e5f66696e6973686564222c226174223a302c226172726976616c223a372c2273657175656e6365223a312c226a6f625f6964223a22e689b935222c2270726573756d6564223a747275652c226f726967696e223a313739373834363831367d', false, 7);
INSERT INTO public.floor_events VALUES ('replayed', 'e7', '2026-12-21 09:53:36.877943+00', '\x7b226964223a226537222c2274797065223a226f7065726174696f6e5f70726f6772657373222c226174223a302c226172726976616c223a382c226a6f625f6964223a224c31222c2272656d61696e696e67223a3732302c226f726967696e223a313739373834363831367d', false, 8);
INSERT INTO public.floor_events VALUES ('replayed', 'e8', '2026-12-21 09:53:36.877943+00', '\x7b226964223a226538222c2274797065223a226f7065726174696f6e5f61626f72746564222c226174223a302c226172726976616c223a392c226a6f625f6964223a224c32222c2272656d61696e696e67223a3330302c226f726967696e223a313739373834363831367d', false, 9);
INSERT INTO public.floor_events VALUES ('replayed', 'e9', '2026-12-21 09:53:36.877943+00', '\x7b226964223a226539222c2274797065223a226f7065726174696f6e5f70696e6e6564222c226174223a302c226172726976616c223a31302c226a6f625f6964223a224c34222c226d616368696e65223a225433222c226f726967696e223a313739373834363831367d', false, 10);
INSERT INTO public.floor_events VALUES ('replayed', 'e10', '2026-12-21 09:53:36.877943+00', '\x7b226964223a22653130222c2274797065223a226d616368696e655f646f776e222c226174223a302c226172726976616c223a31312c226d616368696e65223a225431222c22706175736573223a747275652c226f726967696e223a313739373834363831367d', false, 11);
INSERT INTO public.floor_plans VALUES ('live', 1, '264b4b03-fcae-4704-bfe8-d160b5b0c561', 'request', 1, '2026-12-21 09:53:36.022571+00', '{"outcome": "feasible", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "setup_time": 1, "makespan": 1, "flow_time": 0.02, "moves": 10}, "value": 94.4, "bound": 94.2}], "metrics": {"workload": 140, "setup_time": 20, "changeovers": 0, "makespan": 70, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 220, "moves": 0}, "violation_count": 0, "now": 0, "now_at": "2026-12-21T09:53:35+00:00", "blocked_count": 0, "change_counts": {"added": 4, "removed": 0, "moved": 0, "retimed": 0, "newly_late": 0, "no_longer_late": 0}}', '\x', '\x789ce556c16edb300cfd175d9716b6e336ab6fdb79c7de86c0906dc6512b4b812c256b83fcfb2839726cc76b92a2190af464932245be2752d496085a014984e17c4234ab2035826992908a09a3814c8854ac6402355110dddf84d14d143e060fc9dd3499de7d0b822408ac91d1b9b41b9105d09a65dc7ad692afa148b31754e752d45a995c4b65cdb327c8355ba3c3ef2d2925e524d9920db072a9d14353553001754d9210b7016d56a9cdcd89157d867a458513165c6ef64bc16d10e1aa5c83750b7613b2a6dce0c2437c1b4f48268d289c10ede668075ab1bc7661a57ae692e2621807fd7011caf9928a12705b85d64137fe0c259bea4bfa24b366b107a1a3d75253dec535b43da82bfa67a0e9808c6c467b8c0e22939c6a86e422931616cd97d6d1f1ca1012790c91ef5249b3f2a79c519d2fd39abdb6e76e431e586874744d19a77890e942c9cae5d157a5549f288a426e4493b64ded10603660391c61d968c6d9ab83d69c3a68ea53932b502de82d419231915f1667bb820a2b2f68c5b82dbf9fc487ac915bed42ecff6c74b0a571387cb7721adfb85988ab3d33dc7ccc68da337287e2012aa8b05ad16541790d281b2198285b19e97f05d18a2bdb9ed6733769d9985ec4467ca023f674cc4ed07104e14cb3513ac201671f43c7bca9c1fd8a65a76989e88bb444f45611fcf86a2d115fc4c6d76809149b19e5c785bb4615709ce2e04aa2b023d43250002d38ce169f425b207beb338adf1c1b1d71e1c338cb36d269bfb1d93a6893f602708d7104f2fbf5408649f8ff414ec74086d1bf50ce3e00e5ddbb500e2bfd2294f128cafbeba18cde59b0ef4139775748d97dcff59e39a88f276f3f60ed1e6ed61df6f013ce3f15a3135b0c478fdd12c7927f736a29f9fe57c88d4383dfd3ec665ce6cf50349e46e01d25bcd48c3ef73aa745e1b4cdcde43ad755361efcbcb907d7deabf3abc0265f34c9c086bfa4f84c069f64ca256eaf3aba914bb06dfdb33a73a500dfe2a64e9d5bc37057d7a98efec1b7461df5f165f5699299924e239d55e7574c26fe04c9cc77bbbf4f129a6d');
INSERT INTO public.floor_plans VALUES ('live', 2, '8c5ff986-80cd-4805-9061-33df39282314', 'request', 11, '2026-12-21 09:53:36.486938+00', '{"outcome": "optimal", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "setup_time": 1, "makespan": 1, "flow_time": 0.02, "moves": 10}, "value": 61.05733333333333, "bound": 61.05733333333333}], "metrics": {"workload": 52, "setup_time": 10, "changeovers": 0, "makespan": 40.016666666666666, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 52.03333333333333, "moves": 1}, "violation_count": 0, "now": 0.016666666666666666, "now_at": "2026-12-21T09:53:36+00:00", "blocked_count": 2, "change_counts": {"added": 0, "removed": 2, "moved": 1, "retimed": 1, "newly_late": 0, "no_longer_late": 0}}', '\x789c4d8cdd0a83300c46df25d77524f567d867d8a5572b22453327541daddb8df8ee4b07c208c945bef39d1dd6308dd3020634ea2a239d696ab036656ef2f20e0a5edef53cf3b24530d6c28de497b6914332574deae17ce456495a9c699ed20a49e9024fa0155b58e729b2b8f6a43236d53141a896b7f78a2e2898788cfd3551d5d57f7688c3c5c843b77e380825f4c6618e5dff74cbc80318c2e30baf653ab5', '\x789cd556c9929b3010fd154ad710178b970ab7e496aa39ce2de3a264904163215120ecccb8fcef6909c436e025c9657cb2ba9bdedf93ce88e38ca080578cd948d28c8415a7120528a3bc9204d9481434a11c249ee3adbfbade57cf7d76be052b3ff0575f1c27701c6554c948284748e4e005339095821d491ceede401a095ecaa28aa42894f5ee9544921ec1fed7192502cc83333a119aa412be90b888292765890217dc1059e5a14a4d1f337c20658eb93eec9938352a67e178a01547a23e732e363a62568162ed2e9cd5c6ef7e36da898ac7139acb163c1059d0a8d40989e2c00406cb9537cac3b15194629e10885780b1d34f6c09b9b8ebfe0f5a0b35bd85af62571b0f6aedc9a59098f51b30b6edc419fe3d92f4bab1f2168eef0f8a36ad519da18261496126300055338e52e5468f8342bde8d985312585a872b31b3b2ca3342ce97bbb2d2a81ae45b50c1f316578c748b82f44a6a732ec846ec6d02ac47272bbd6ed76c5e2c4ebba54b65d4c77349689a9549232faae8b55d9f87ac0d8a42b7252b48d3823180364f2a46a6f352050e73dce28539bfc03999825745fce95785549b84e7ea4db0c1cdfeeca9d6610ec83910bba55df484fd774a5201900043ed963561238579c539ea000100c4798d93be1ad3657e4a03e54e85193aaed2eb65925ef33ac92f3e0265dd9a3b60dba415d1ffccfd087a5739be9069d70ef41d4f21aa2be3f842877acdd34789a62ddff802705957bf0e4fb8fe3a9394f01ea6c48d96c4e537eedb14b5503ef325a3938d6378aa1734d6905610497f572c7ea6654b38e098e990e537b9ea5a6e6ebb936764f01703dd79f9e5113b6ade14e9e9aba19473bd8024e6fdd87a2ddf55cd5530bf46f557b7f5df5709beea97aabb722e95fe2837b0ce49e7df549a35c687eea5c185632cf03ffba870fd7edb279540177186a9442b0e62f17a739b083ea3660774c440712dfbaba0b98a03e70111a50a9d69525b40bc43fa5454b2bc75549624b70eb055e3f2fc8b64e298d52a552d0b24e54a61617160ccc3a407a7c81d4a63571bd6b7153c2e241c4e794584ce8b0102f152c0667d0908a03f6b9ae686b6857bf44711c1ba92293a33ed4519f7cb4ad1f77f12dc6cd0b022fbfaa0c7bd4a25c0c98e6a263a889c67ac53839b1b7109e8bc40c2d6402f22a7ab209b299e591bb60de66da007328b94d2f43c0b4dff6c5439a982580bbf0394c7773335d575f298fa5bbbd5cfe007a8115b5');
INSERT INTO public.floor_plans VALUES ('replayed', 1, '9b9347d7-9b4e-457c-8bce-e795eae69919', 'request', 1, '2026-12-21 09:53:36.761488+00', '{"outcome": "feasible", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "setup_time": 1, "makespan": 1, "flow_time": 0.02, "moves": 10}, "value": 94.4, "bound": 94.2}], "metrics": {"workload": 140, "setup_time": 20, "changeovers": 0, "makespan": 70, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 220, "moves": 0}, "violation_count": 0, "now": 0, "now_at": "2026-12-21T09:53:36+00:00", "blocked_count": 0, "change_counts": {"added": 4, "removed": 0, "moved": 0, "retimed": 0, "newly_late": 0, "no_longer_late": 0}}', '\x', '\x789ce556c16edb300cfd175d9716b6e336ab6fdb79c7de86c0906dc6512b4b812c256b83fcfb2839726cc76b92a2190af464932245be2752d496085a014984e17c4234ab2035826992908a09a3814c8854ac6402355110dddf84d14d143e060fc9dd3499de7f0b822408ac91d1b9b41b9105d09a65dc7ad692afa148b31754e752d45a995c4b65cdb327c8355ba3c3ef2d2925e524d9920db072a9d14353553001754d9210b7016d56a9cdcd89157d867a458513165c6ef64bc16d10e1aa5c83750b7613b2a6dce0c2437c1b4f48268d289c10ede668075ab1bc7661a57ae692e2621807fd7011caf9928a12705b85d64137fe0c259bea4bfa24b366b107a1a3d75253dec535b43da82bfa67a0e9808c6c467b8c0e22939c6a86e422931616cd97d6d1f1ca1012790c91ef5249b3f2a79c519d2fd39abdb6e76e431e586874744d19a77890e942c9cae5d157a5549f288a426e4493b64ded10603660391c61d968c6d9ab83d69c3a68ea53932b502de82d419231915f1667bb820a2b2f68c5b82dbf9fc487ac915bed42ecff6c74b0a571387cb7721adfb85988ab3d33dc7ccc68da337287e2012aa8b05ad16541790d281b2198285b19e97f05d18a2bdb9ed6733769d9985ec4467ca023f674cc4ed07104e14cb3513ac201671f43c7bca9c1fd8a65a76989e88bb444f45611fcf86a2d115fc4c6d76809149b19e5c785bb4615709ce2e04aa2b023d43250002d38ce169f425b207beb338adf1c1b1d71e1c338cb36d269bfb1d93a6893f602708d7104f2fbf5408649f8ff414ec74086d1bf50ce3e00e5ddbb500e2bfd2294f128cafbeba18cde59b0ef4139775748d97dcff59e39a88f276f3f60ed1e6ed61df6f013ce3f15a3135b0c478fdd12c7927f736a29f9fe57c88d4383dfd3ec665ce6cf50349e46e01d25bcd48c3ef73aa745e1b4cdcde43ad755361efcbcb907d7deabf3abc0265f34c9c086bfa4f84c069f64ca256eaf3aba914bb06dfdb33a73a500dfe2a64e9d5bc37057d7a98efec1b7461df5f165f5699299924e239d55e7574c26fe04c9cc77bbbf33439a8d');
INSERT INTO public.floor_plans VALUES ('replayed', 2, '5c5f87e4-7b08-4c77-a081-09c992f6c240', 'request', 11, '2026-12-21 09:53:37.126383+00', '{"outcome": "optimal", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "setup_time": 1, "makespan": 1, "flow_time": 0.02, "moves": 10}, "value": 61.04, "bound": 61.04}], "metrics": {"workload": 52, "setup_time": 10, "changeovers": 0, "makespan": 40, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 52, "moves": 1}, "violation_count": 0, "now": 0, "now_at": "2026-12-21T09:53:36+00:00", "blocked_count": 2, "change_counts": {"added": 0, "removed": 2, "moved": 1, "retimed": 1, "newly_late": 0, "no_longer_late": 0}}', '\x789c4d8cc10a83300c86df25e73ad2ea3aec33ece86945a468e6845a47eb7611df7de998304272f8ff2fdf064b9cc6298001854a1752154a36589b73694a7d03014fef7a9a29ac098cb570959ce56df820cf45a1b83b9fa815dc56475be656230a55e101b46c8bcb3c2562d79655c6e6f71f145ede0b7942c6d863ec374451ebff6e67874b89866e7953648ae995e29cbafee1c248031889fb07ac6c3aae', '\x789ccd564b6fdb300cfe2b86ae730b3f920cf36dbb0de8b1b73530144b8dd5c89261cbc9da20ff7da41cf991a489bb5e7a4a4851243ff223e53d51b4e024518d943e31a2e069a384210929846a0c273ed195580b059a28881677617417858fc18f641e27f1e25b10244180468dc9343a22ba042f5482aed672cb59ba7a056da6556daa2633ba42ebd50bcf8cd882fd9f3d596b304ff664c7c53a3770c3d08a09c5eb9a2421b8e1a629534ccd8a05ddf0baa4ca0acf52ef8e47c17d10c1a9de72bc161c7cb2a5b2818345781fcc7cb2d28d6247e9b0044b6e2a91d536b0ae365253389d4727f1029f6439556b0e7e2b300e8609cc40c25c5fd317bd6a0f4718067aa30d954360a7b6bdbaa07f4f340394f301468428b4a4464071a192088a6639deb3751500883c8650ef75a59bd23579454d96a7b578ebda8e11fb1ab43abaa542d295e4e973a50b9bc65895527383134cef549b35a6d607084f8a7ca1c68d1152bc5964d8d9d8b68bbadc74c9ab0ef59e409121930704da9d8002e5675a0889fcfb455ccc1a6a6b6c90fe1f57a3b4ecc16d7c13cdc0f999510867f3a1916d8ac357f102c80a579ea9ac39c88d5242ad490213042254ff8dabeeb4c4e1c48bc86aac796b77f01d03a22fc780e08304b8d2fe0eb3ad460f3afe72a067c1eddd32821d4e61fdec1aeb7fbecffad0d1be4feb53b447464fa17d1c7f9cf647f912eff76ee5b99e1fe1b51efb54ed7c1c4ec80262bba0ddb2b43ba4e292d3baa525c307042bc43865d286693d771be3683d8116cdb9d1593d5c982ee789ebe3d2c37242a06e342c65ce40868bf75022fccfa18cfe1be5f8de14944bdbf5f5f0091c3d0ca08ffcab2f3ebab09ba377e1f6857b5ce3eb1ecedeaf591cc7e81606dd2d2da3b53cfe557a6701c1efed02afa4ce369cdd7af82a689715944edd84609dea1a6a03eadfc613b557d2a6e6ccd3ca7b820f8527e27bbb5c64391ee19c783b61724f690fbae36d203d754f9046c7b8d1b5b839976c14f131e79ed4362cc4cbb564e00cd0370a065959444bb710ed571965cc6971336cadd0467d88c9b2fd0e62b776615971f8486aea74b027d0c5686d1c6c0c6c1fb37c527c275f53f8b2e2ae43a9d4905735d05dd81cdd529834b35d66dd940d351f9d86eeee503d9ef92ece24f7e3f4bedf4c2f3cd9ff53d25b1e0eff00ae01d7f1');
INSERT INTO public.floor_states VALUES ('live', '\x7b226c61796f7574223a7b226d616368696e6573223a5b7b226964223a225431227d2c7b226964223a225432227d5d2c22736574757073223a5b7b2264656661756c74223a31307d5d2c226f726967696e223a22323032362d31322d32315430393a35333a33352b30303a3030227d2c226c6f7473223a7b224c31223a7b226a6f62223a7b226964223a224c31222c2266616d696c79223a2242222c226475726174696f6e223a33302c22647565223a34307d7d2c224c32223a7b226a6f62223a7b226964223a224c32222c2266616d696c79223a2241222c226475726174696f6e223a33302c22647565223a38307d7d2c224c33223a7b226a6f62223a7b226964223a224c33222c2266616d696c79223a2242222c226475726174696f6e223a33302c22647565223a3132307d7d2c224c34223a7b226a6f62223a7b226964223a224c34222c2266616d696c79223a2241222c226475726174696f6e223a33302c22647565223a3136307d7d7d2c2273746174696f6e73223a7b225431223a7b7d2c225432223a7b7d7d2c22746f6f6c73223a7b7d7d', '\x7b2277616974696e67223a7b224c34223a2231227d2c2272756e6e696e67223a7b225431223a5b5b224c31222c2231222c2242222c315d5d7d2c226f757461676573223a7b225431223a5b7b227374617274223a312c22656e64223a6e756c6c2c226964223a22653130222c22706c616e6e6564223a66616c73652c22706175736573223a747275652c2270656e64696e67223a66616c73657d5d2c225432223a5b5d2c225433223a5b5d7d2c22656e6473223a7b224c31223a3732317d7d');
INSERT INTO public.floor_states VALUES ('replayed', '\x7b226c61796f7574223a7b226d616368696e6573223a5b7b226964223a225431227d2c7b226964223a225432227d5d2c22736574757073223a5b7b2264656661756c74223a31307d5d2c226f726967696e223a22323032362d31322d32315430393a35333a33362b30303a3030227d2c226c6f7473223a7b224c31223a7b226a6f62223a7b226964223a224c31222c2266616d696c79223a2242222c226475726174696f6e223a33302c22647565223a34307d7d2c224c32223a7b226a6f62223a7b226964223a224c32222c2266616d696c79223a2241222c226475726174696f6e223a33302c22647565223a38307d7d2c224c33223a7b226a6f62223a7b226964223a224c33222c2266616d696c79223a2242222c226475726174696f6e223a33302c22647565223a3132307d7d2c224c34223a7b226a6f62223a7b226964223a224c34222c2266616d696c79223a2241222c226475726174696f6e223a33302c22647565223a3136307d7d7d2c2273746174696f6e73223a7b225431223a7b7d2c225432223a7b7d7d2c22746f6f6c73223a7b7d7d', '\x7b2277616974696e67223a7b224c34223a2231227d2c2272756e6e696e67223a7b225431223a5b5b224c31222c2231222c2242222c305d5d7d2c226f757461676573223a7b225431223a5b7b227374617274223a302c22656e64223a6e756c6c2c226964223a22653130222c22706c616e6e6564223a66616c73652c22706175736573223a747275652c2270656e64696e67223a66616c73657d5d2c225432223a5b5d2c225433223a5b5d7d2c22656e6473223a7b224c31223a3732307d7d');
INSERT INTO public.floors VALUES ('replayed', NULL, '2026-12-21T09:53:36+00:00', 60, '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, 1200, 0.05, 2, '2026-12-21 09:53:36.542327+00', '2026-12-21 09:53:36.877943+00', '2026-12-21 09:53:36.542327+00', 11, NULL, 0, NULL, NULL, '44ec3e73-31b2-4dc6-9402-0654a450bc82', NULL, 2, NULL, '[]');
INSERT INTO public.floors VALUES ('live', NULL, '2026-12-21T09:53:35+00:00', 60, '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 600, 1200, 0.05, 2, '2026-12-21 09:53:35.617713+00', '2026-12-21 09:53:36.214299+00', '2026-12-21 09:53:35.617713+00', 11, NULL, 0, '2020-01-01 00:00:00+00', '2026-12-21 09:53:36.464299+00', NULL, NULL, 2, NULL, '[]');
INSERT INTO public.run_problems VALUES ('ca42408a-f68d-4867-bfcc-79de0f91d2e4', '\x7b226e616d65223a22636f6d706c65746564222c226d616368696e6573223a5b7b226964223a224d31222c22696e697469616c5f66616d696c79223a225231227d5d2c22736574757073223a5b7b2264656661756c74223a357d5d2c226a6f6273223a5b7b226964223a224a31222c2266616d696c79223a225231222c226475726174696f6e223a31302c22647565223a32317d2c7b226964223a224a32222c2266616d696c79223a225232222c226475726174696f6e223a31302c22647565223a34367d2c7b226964223a224a33222c2266616d696c79223a225231222c226475726174696f6e223a31302c22647565223a34377d2c7b226964223a224a34222c2266616d696c79223a225231222c226475726174696f6e223a31302c22647565223a34302c2272656c65617365223a31397d5d2c226f626a656374697665223a5b2274617264795f6a6f6273222c226d616b657370616e225d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('ac8ab776-a3f2-4b55-aebd-ddd00dd83107', '\x7b226e616d65223a2263616e63656c6c6564222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('65df76b8-9b1d-4737-936d-8160d1931e40', '\x7b226e616d65223a226661696c6564222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('bb44e8d5-1375-416a-b83e-c5534251d42c', '\x7b226e616d65223a2272756e6e696e67222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('b1722371-9cf2-496e-b75a-04ad024b5429', '\x7b226e616d65223a22736574206173696465222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('940ef5cb-7dc4-477e-9fc8-5112a91422ca', '\x7b226e616d65223a22717565756564222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('4c1f9c68-e4e3-49f5-9bea-8202a0b859b4', '\x7b226e616d65223a226f6e65206c6f74222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('ceddd92f-79a9-4e89-9ba6-cec1492264a3', '\x7b226e616d65223a226f6e65206c6f74222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('264b4b03-fcae-4704-bfe8-d160b5b0c561', '\x789cc5924f6fc2300cc5bf8baf2b539202da72dbce1cb94da872a90b86b4e9dab40810df7d49ba3f3dec326912a7c479cfcf3f45be826d79c7356850422d6752cd945c8b67bd4875ba7810420b010954b8dd734d1de8b72b70e1dd6be99f714036981bcacad656a0c52df992d5aff2268183cd2731ab107322deed1d6899c07b8fb563778e45c7178a17db508b8e6d3de90c8d25566cbc175e7d51f4a307742a1270d69ae0de84992d19c2ce678960f3e7fc8774a5fe85e0e58f044f1382f42e7f20d504617e974f90cbb812df263f8b5cdf8cf10595d89bc0134d363fd0d6f140511c59a9c81cb645d8cc6e440ded99e36a04aef0485d83752c4a634f9f927814caab76081b1de26f1f2a4def6c', NULL, NULL);
INSERT INTO public.run_problems VALUES ('8c5ff986-80cd-4805-9061-33df39282314', '\x789c9d52c16e83300cfd175f974e21b44ccb6df71e7b9b26648a69d3858441a0da10ffbe24d089f5342da7d87ecf7ecfc908b65527654082e022db24622392037f96bb54a6bb07ce25e7c0a0c6e35919ea40be8ea04a8f3e089fc60195c642535eb5b606c91f7992dd9d89dd18e95f196f0c2eb6580ddb279e7a25753a3b9009838f1e8d53ee33069dfaa278b10db5e8943533b3ece7c80f091d5bd2845d408abb994fcc637d61cb7fb4eeb7ff181899416985b5d21e0b2fc0563252cec059ab03da0b6ac2d6c7db6ae7054d3eadd1182af3555ec02f037cd19b64d1d8aa6547ae6f16f75461af83fa08b2c5858e4e0d148bb3333fc4615b8677ed6663819e3b55cff66a7ca7ae4113834adbeb52f26f267cd50ee13f84f6d33711a4b085', NULL, NULL);
INSERT INTO public.run_problems VALUES ('9b9347d7-9b4e-457c-8bce-e795eae69919', '\x789cc5924f6f83300cc5bf8bafa353123ab4e5b69d7becadaa9029a67517088340d555fdee4bc2fe70d865d2a49e12e73d3fff14f902b6e33d37a04109952da45a28b9164ffa21d569762784160212a87177e0867ad09b0b70e9dd6be99f7144365818caabced6a0c535f992d5aff23681a32d6631ab107322de1f1c6899c0db808d63778e45cfef142fb6a50e1ddb66d6191a2bacd9782fbcf8a21c260fe85424e0ac35c1bd0d333b3284bdcf12c1e6cfe50fe94afd0bc1f31f091e6704e94dfe40aa19c2f2269f20b3b812df263f8bdcd04ef125553898c0134db638d2cef148519c58a9cc1d7665d8cc7e420dedb9e37a02aef195fa169b5854c69e3e25712f9457ed18363ac45f3f002d38ef6d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('5c5f87e4-7b08-4c77-a081-09c992f6c240', '\x789c9d514d6f83300cfd2fbe2e9d42e89096dbee3df6364dc814d3a6cb078340b521fefb92403526edb49bedf76cbf674fe03a75561624082e8a5d2676223bf267f994cbbc78e05c720e0c0c9e2eca520ff275025507f65184328ea834569acaa67306249fd91dceff84df185c5db51973c802ef46ea7cf12033061f035aaffc674a7af54529702d75e895b34b673d2cd93ab1234dd847a660010bc1fe47c861ff8f05a9332a6bd0281db8f0026cb336e70cbc733ab2838036de6fba1f69713f87b2466ba92e377501bf04f3556f5624239b913df9a15ddd5283838eea13c955573a7935520217676189c7ae8e1fea1763b1bdf4ca2cf60cbe53dfa24d49a3dd6d85f8230f27336e8c9f8de3e76f70a5a55a', NULL, NULL);
INSERT INTO public.run_problems VALUES ('2ba552ea-c322-43e7-a7b6-e8fca59c647c', '\x7b226e616d65223a224e6f742074616b656e2066726f6d2069747320666c6f6f7220796574222c226d616368696e6573223a5b7b226964223a226e6f6e65227d5d2c226a6f6273223a5b5d7d', NULL, '\x789cbd564b6edb3010bd0b375d540928c9711bedda75d06ebcaa6108b445c92c2452e0274162e8003d522fd47374869414c53fa46e5a18b64572f866dee368863b622cb39c643b52b347e52c3e356cb315921b922d77441424238b9874d1f09c4c9e53d2ad2262b8756d302f78c95c0d3031c515a5452524582634995fc5c955122fe86d769366e9fc3da519a500466a650d3abe8bf1f7bb5ae39f77003311295923ea47187d8641e134b34201664a7104b1cf286030adc53d873d305b0a29cc16073b58d14e4a212bc4542d1f761344ee9906868061fdf656ab4a73e343eaa7346f9808281f1274573930400f25ab0d072405cef352ab8664d2d535986c79fdbc0e00ea7e62bfe54c17f9e8901bd70cf1b6429af0b4e6951b420d11145c077c108d199b8f04267381fd3025645e28b7b6bd6740bd4b0e544ea62a7f3aaef2c757aa1cdc06f256bb37e6be8364db2859188c8c4e4eb017fd7255d20355d257e45e9c9c910582cfe8296dde203102dc9f67063d2ac0ec4080d92bd2229e5f9017177327f1a4408502146109d3b6cf80bf17e75482fcfaf1f3665f213f379525c194e496f962f320d12df9faee0b1735e9fe4f9eec291490d8031376ac4fb4fbc7c9d4f9334145fc992d7c486b6637dbdc88a711e6c5bb6595aab18560d37096557dfbe9cf169c70598c8783daf398c2b6b666524e64699933b835549e16367941435caba1d52cb1b10c8d6b40858da3a02fd5063e8be43c87303a4f223e247186c1303c45e164f8e341ee31482f6670a9d36ec4c33cb35c3726df6c99acd024c68c97eac1eb02097c2f94f3e972eecef02d08b6e10d973ea065b822e0175b38850f34e8c8fb5f45cb50c3fc6a8aab73e819c98c0e062bdfec1be1050ff78f256eef8d3ca9f89aae42755cfa491addcea76bf82e31bc0be4405d078d8e512d35e74fa16360918077a66248935ed39bee3752e91897');
INSERT INTO public.run_problems VALUES ('44ec3e73-31b2-4dc6-9402-0654a450bc82', '\x7b226e616d65223a224e6f742074616b656e2066726f6d2069747320666c6f6f7220796574222c226d616368696e6573223a5b7b226964223a226e6f6e65227d5d2c226a6f6273223a5b5d7d', NULL, NULL);
INSERT INTO public.run_schedules VALUES ('ca42408a-f68d-4867-bfcc-79de0f91d2e4', '\x7b226e616d65223a22636f6d706c65746564222c2274696d655f756e6974223a226d696e757465222c226f726967696e223a6e756c6c2c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22656464222c226f626a656374697665223a5b7b22676f616c223a2274617264795f6a6f6273222c2276616c7565223a312c22626f756e64223a307d2c7b22676f616c223a226d616b657370616e222c2276616c7565223a35302c22626f756e64223a34357d5d2c226d657472696373223a7b22776f726b6c6f6164223a35302c2273657475705f74696d65223a31302c226368616e67656f76657273223a322c226d616b657370616e223a35302c2274617264795f6a6f6273223a312c2277656967687465645f74617264795f6a6f6273223a312c22746f74616c5f74617264696e657373223a332c2277656967687465645f74617264696e657373223a332c226d61785f74617264696e657373223a332c22666c6f775f74696d65223a3130362c226d6f766573223a307d2c2276696f6c6174696f6e73223a5b5d2c226d616368696e6573223a5b7b226964223a224d31222c2267726f7570223a6e756c6c2c2262617463685f73697a65223a6e756c6c2c226d61785f776f726b6c6f6164223a6e756c6c2c22617661696c61626c655f66726f6d223a302c22646f776e74696d65223a5b5d2c22776f726b6c6f6164223a35302c2273657475705f74696d65223a31302c226368616e67656f76657273223a322c227574696c697a6174696f6e223a312c226d657461223a6e756c6c2c226f7065726174696f6e73223a5b7b226a6f62223a224a31222c226f7065726174696f6e223a2231222c2266616d696c79223a225231222c2273657475705f7374617274223a302c227374617274223a302c22656e64223a31302c226261746368223a6e756c6c2c2272656d6f756e74223a66616c73657d2c7b226a6f62223a224a32222c226f7065726174696f6e223a2231222c2266616d696c79223a225232222c2273657475705f7374617274223a31302c227374617274223a31352c22656e64223a32352c226261746368223a6e756c6c2c2272656d6f756e74223a66616c73657d2c7b226a6f62223a224a34222c226f7065726174696f6e223a2231222c2266616d696c79223a225231222c2273657475705f7374617274223a32352c227374617274223a33302c22656e64223a34302c226261746368223a6e756c6c2c2272656d6f756e74223a66616c73657d2c7b226a6f62223a224a33222c226f7065726174696f6e223a2231222c2266616d696c79223a225231222c2273657475705f7374617274223a34302c227374617274223a34302c22656e64223a35302c226261746368223a6e756c6c2c2272656d6f756e74223a66616c73657d5d7d5d2c226a6f6273223a5b7b226964223a224a31222c2272656c65617365223a302c22647565223a32312c22646561646c696e65223a6e756c6c2c22656e64223a31302c2274617264696e657373223a302c22776569676874223a312c226d657461223a6e756c6c7d2c7b226964223a224a32222c2272656c65617365223a302c22647565223a34362c22646561646c696e65223a6e756c6c2c22656e64223a32352c2274617264696e657373223a302c22776569676874223a312c226d657461223a6e756c6c7d2c7b226964223a224a33222c2272656c65617365223a302c22647565223a34372c22646561646c696e65223a6e756c6c2c22656e64223a35302c2274617264696e657373223a332c22776569676874223a312c226d657461223a6e756c6c7d2c7b226964223a224a34222c2272656c65617365223a31392c22647565223a34302c22646561646c696e65223a6e756c6c2c22656e64223a34302c2274617264696e657373223a302c22776569676874223a312c226d657461223a6e756c6c7d5d2c22737461676573223a5b7b226964223a2231222c226f7065726174696f6e73223a342c22776f726b6c6f6164223a35302c2273657475705f74696d65223a31307d5d2c2267726f757073223a5b7b226964223a6e756c6c2c226d616368696e6573223a312c22776f726b6c6f6164223a35302c2273657475705f74696d65223a31302c227574696c697a6174696f6e223a317d5d2c226f76656e73223a5b5d2c22746f6f6c73223a5b5d7d', '\x5b5b224a31222c2231222c224d31222c302c302c3630302c66616c73655d2c5b224a32222c2231222c224d31222c3630302c3930302c313530302c66616c73655d2c5b224a33222c2231222c224d31222c323430302c323430302c333030302c66616c73655d2c5b224a34222c2231222c224d31222c313530302c313830302c323430302c66616c73655d5d');
INSERT INTO public.run_schedules VALUES ('bb44e8d5-1375-416a-b83e-c5534251d42c', '\x7b226e616d65223a226f6e65206c6f74222c2274696d655f756e6974223a226d696e757465222c226f726967696e223a6e756c6c2c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22736561726368222c226f626a656374697665223a5b7b22676f616c223a2277656967687465645f74617264696e657373222c2276616c7565223a302c22626f756e64223a307d2c7b22676f616c223a226d616b657370616e222c2276616c7565223a33352c22626f756e64223a6e756c6c7d2c7b22676f616c223a22776f726b6c6f6164222c2276616c7565223a33302c22626f756e64223a6e756c6c7d5d2c226d657472696373223a7b22776f726b6c6f6164223a33302c2273657475705f74696d65223a302c226368616e67656f76657273223a302c226d616b657370616e223a33352c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a33352c226d6f766573223a307d2c2276696f6c6174696f6e73223a5b5d2c226d616368696e6573223a5b7b226964223a225431222c2267726f7570223a6e756c6c2c2262617463685f73697a65223a6e756c6c2c226d61785f776f726b6c6f6164223a6e756c6c2c22617661696c61626c655f66726f6d223a302c22646f776e74696d65223a5b5d2c22776f726b6c6f6164223a33302c2273657475705f74696d65223a302c226368616e67656f76657273223a302c227574696c697a6174696f6e223a302e383537312c226d657461223a6e756c6c2c226f7065726174696f6e73223a5b7b226a6f62223a224c31222c226f7065726174696f6e223a2231222c2266616d696c79223a224c31222c2273657475705f7374617274223a352c227374617274223a352c22656e64223a33352c226261746368223a6e756c6c2c2272656d6f756e74223a66616c73657d5d7d5d2c226a6f6273223a5b7b226964223a224c31222c2272656c65617365223a302c22647565223a6e756c6c2c22646561646c696e65223a6e756c6c2c22656e64223a33352c2274617264696e657373223a302c22776569676874223a312c226d657461223a6e756c6c7d5d2c22737461676573223a5b7b226964223a2231222c226f7065726174696f6e73223a312c22776f726b6c6f6164223a33302c2273657475705f74696d65223a307d5d2c2267726f757073223a5b7b226964223a6e756c6c2c226d616368696e6573223a312c22776f726b6c6f6164223a33302c2273657475705f74696d65223a302c227574696c697a6174696f6e223a302e383537317d5d2c226f76656e73223a5b5d2c22746f6f6c73223a5b5d7d', '\x5b5b224c31222c2231222c225431222c3330302c3330302c323130302c66616c73655d5d');
INSERT INTO public.run_schedules VALUES ('b1722371-9cf2-496e-b75a-04ad024b5429', '\x7b226e616d65223a226f6e65206c6f74222c2274696d655f756e6974223a226d696e757465222c226f726967696e223a6e756c6c2c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22736561726368222c226f626a656374697665223a5b7b22676f616c223a2277656967687465645f74617264696e657373222c2276616c7565223a302c22626f756e64223a307d2c7b22676f616c223a226d616b657370616e222c2276616c7565223a33352c22626f756e64223a6e756c6c7d2c7b22676f616c223a22776f726b6c6f6164222c2276616c7565223a33302c22626f756e64223a6e756c6c7d5d2c226d657472696373223a7b22776f726b6c6f6164223a33302c2273657475705f74696d65223a302c226368616e67656f76657273223a302c226d616b657370616e223a33352c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a33352c226d6f766573223a307d2c2276696f6c6174696f6e73223a5b5d2c226d616368696e6573223a5b7b226964223a225431222c2267726f7570223a6e756c6c2c2262617463685f73697a65223a6e756c6c2c226d61785f776f726b6c6f6164223a6e756c6c2c22617661696c61626c655f66726f6d223a302c22646f776e74696d65223a5b5d2c22776f726b6c6f6164223a33302c2273657475705f74696d65223a302c226368616e67656f76657273223a302c227574696c697a6174696f6e223a302e383537312c226d657461223a6e756c6c2c226f7065726174696f6e73223a5b7b226a6f62223a224c31222c226f7065726174696f6e223a2231222c2266616d696c79223a224c31222c2273657475705f7374617274223a352c227374617274223a352c22656e64223a33352c226261746368223a6e756c6c2c2272656d6f756e74223a66616c73657d5d7d5d2c226a6f6273223a5b7b226964223a224c31222c2272656c65617365223a302c22647565223a6e756c6c2c22646561646c696e65223a6e756c6c2c22656e64223a33352c2274617264696e657373223a302c22776569676874223a312c226d657461223a6e756c6c7d5d2c22737461676573223a5b7b226964223a2231222c226f7065726174696f6e73223a312c22776f726b6c6f6164223a33302c2273657475705f74696d65223a307d5d2c2267726f757073223a5b7b226964223a6e756c6c2c226d616368696e6573223a312c22776f726b6c6f6164223a33302c2273657475705f74696d65223a302c227574696c697a6174696f6e223a302e383537317d5d2c226f76656e73223a5b5d2c22746f6f6c73223a5b5d7d', '\x5b5b224c31222c2231222c225431222c3330302c3330302c323130302c66616c73655d5d');
INSERT INTO public.run_schedules VALUES ('264b4b03-fcae-4704-bfe8-d160b5b0c561', '\x789ce5564d739b3010fd2fbad6c9804ce2865b7bee31b78e8711b0b69508c92324bb89c7ffbd2b6161c03476324d276d4fa0d57ebddda7957644b20a482aad10136278059995dc9094545c5a03644294e64b2e5142237a7b15d32b1adf4777e9cd349dde7c8aa2348a9c923585728ec80258cd73e12c6b25365066f9138a0b256ba36d619476eaf90314866fd0e0fb8e2c151324dd912df0e5caa08561bae412ea9aa431ba0163d799cbcd2f2bf608f59a49bf5808b53d6c45d711c55db5016716ed2764c384c58dbbe43a99905c5959fa05ddcf510f8ce645edc32afd2814c3cd3889fae128ae8b15934b40b71ab5a36efc19ae5caa4fd983ca9bcd1e848edc28c34417d750f728aed88f81a40392ba8c0e183d44ae04331c8b8b9574b058b17286beae1c2191fb18ebbdd4caae439773668a5556f3e7b6ef2ee4b10a8d8c6d18170c1b992db4aa7c1e7d51c6cc1952946a2b9bb45d6ac700b34195e3912a5bc3057ff6d09aae83612135b506dd82de112c3226f2cde16c7750e0d60b5671e1e8f795849035d6d6f810873f171d1c358ecdf73be7f18dabc5b8db5343e7634ad39e926f4a00a8a142b6a2c982891af69316e3f455189323c824809c9d017992d8856aa320e341255e023977301bc6d2ff84b1f4a56e7ef937189bbc0ae35fc658e44833e1c3b0f5434883c03b107cc74a7701392825b052e0640ebedafe1db42fe0a63d553a0115c278cd36d279bbb19b69c0e2f67c7ade9e80fcfc7e20e334fef320a7632063fa2b94b3df80f2e64d2887947d15ca6414e5edfba1a46f24ec5b50cefd2c58765f43bd4702ca93c9cbcf3fe7c35f45471fe1020a0f2d7ac6c5f066702ef1d6082f36a39438fc4ab5f568f07bbebab950c523948da5956b2e65583537937fdbb2b2f4d26632f993eb998d8d9f37036d13ac3abf1a5cf265930c6cc553868f4c08496642a17bdd918d0cc1f6e85f7432d71af0256bebcc9b3515eeca3aece837be55ea884f87d58749664a3a07e9229ebf6332c9074866bedfff04476256e7', '\x789c8b8e56f23154d25102e1102061a0636660a063640224d212738a536375800a8c600a8c7028304632012c05264c8c50149920998255512c00b40f2029');
INSERT INTO public.run_schedules VALUES ('8c5ff986-80cd-4805-9061-33df39282314', '\x789cd5554b73da3010fe2b1e5d4b18cb04da72ebb13339726b188fb014ac204b1e4986260cffbd2bd932163181f6564eecc3bbfbede3d311495231b4948d10136479c5f246728b96a8e2b2b10c4d90d27ccb2568b2345b3ce0ec21c3abf4fb723e5bcee65fd27499a6cea9b185728190aa210a11a0334aec19cd376fa02d943456378555da796f5e5961f91efc7f1dd15681fbf2880e8c6f4b0b5f58a22997cc18b4c41086d9a6ce5d695eacc88e999a482fbc0875e84ce934cdc0aaf6cc7d969e26684f440386453afd86bf4ed046359206f1b4065f66352f8c4fadf44e2802e6c7f42223c84549e49641640dcee9b08447c88a17c31f3411aa7fcb5fd5a6758e500df456592286502f7dcfea8afcbed00c708f9510bae09ac095209643fba1d70e34294a17c7779e0360b4ca60225bad9a3aacc186d8a2cc0d7fef17c35570ee51ab237bc205d90896bf6855f901c475f85262af9cd8d1455af48b44d541b6c05cb5e79c176319994a63b9e0ef1e6bdb356649a855d54c9fbb709a04e8b3ff01fa3d2b1981c79f803f22d84028e4e9110d2ca0c020bf908a0b77ae3f50486960f1ec35849d115f5ae1da98a4e3bb39087bbb25e36e18ac911b241b739a454e7eb4a1279a554007f0c90b11869dd68e0fdad30c67f1e41aa29960c4b89e671f21d286b5c3a18c50014715827bec635f74e14601cda35568469d6611e786b4deb3cf7c3bf818e75c2c4d7f217e4dfa2ea41d68bcb8867a6ce2d7507f7844465167ff8c3a1eff3da8d77ee3b64376c4283e20fcf965ba109e50ce21028d04decd6edd764c64d3b98b09971e18dc2a25babf521dae9d26986e9fd746a862c7e89016f0082d68189f17a4ca3b1cc8f5cd18e815a87fda849ba4268d6134513279462bfc8c26c9a1e445e94c8ed99203b765225502d34a76509e9c22b7665ddeecb3bc251334cab82a5922944f0bf94a252804838634b2e6527a44eb4092fe81279406ad3bfdbd17daac4f33b46e9f4c7a8b1f6bcde03d6d4cdf85eef51c88335f87666e9cd4af8b6407f196c323ccc2d072a1a02e3dd08d50cf5512b9ebc6fb4abbab8c35b7b925be96fedba13ae688abd77fd771c6e57ebd592ef60fc0df95bb3e9dfe00bdf14236', '\x789c8b8e56f23151d2513204e21063251d431d3303431d231320919698539c1a1b0b007ecf0817');
INSERT INTO public.run_schedules VALUES ('9b9347d7-9b4e-457c-8bce-e795eae69919', '\x789ce5564d739b3010fd2fbad6c9804ce2865b7bee31b78e8711b0b69508c92324bb89c7ffbd2b6161c03476324d276d4fa0d57ebddda7957644b20a482aad10136278059995dc9094545c5a03644294e64b2e5142237a7b15d32b1adf4777e9cd349dde7e8aa2348a9c923585728ec80258cd73e12c6b25365066f9138a0b256ba36d619476eaf90314866fd0e0fb8e2c151324dd912df0e5caa08561bae412ea9aa431ba0163d799cbcd2f2bf608f59a49bf5808b53d6c45d711c55db5016716ed2764c384c58dbbe43a99905c5959fa05ddcf510f8ce645edc32afd2814c3cd3889fae128ae8b15934b40b71ab5a36efc19ae5caa4fd983ca9bcd1e848edc28c34417d750f728aed88f81a40392ba8c0e183d44ae04331c8b8b9574b058b17286beae1c2191fb18ebbdd4caae439773668a5556f3e7b6ef2ee4b10a8d8c6d18170c1b992db4aa7c1e7d51c6cc1952946a2b9bb45d6ac700b34195e3912a5bc3057ff6d09aae83612135b506dd82de112c3226f2cde16c7750e0d60b5671e1e8f795849035d6d6f810873f171d1c358ecdf73be7f18dabc5b8db5343e7634ad39e926f4a00a8a142b6a2c982891af69316e3f455189323c824809c9d017992d8856aa320e341255e023977301bc6d2ff84b1f4a56e7ef937189bbc0ae35fc658e44833e1c3b0f5434883c03b107cc74a7701392825b052e0640ebedafe1db42fe0a63d553a0115c278cd36d279bbb19b69c0e2f67c7ade9e80fcfc7e20e334fef320a7632063fa2b94b3df80f2e64d2887947d15ca6414e5edfba1a46f24ec5b50cefd2c58765f43bd4702ca93c9cbcf3fe7c35f45471fe1020a0f2d7ac6c5f066702ef1d6082f36a39438fc4ab5f568f07bbebab950c523948da5956b2e65583537937fdbb2b2f4d26632f993eb998d8d9f37036d13ac3abf1a5cf265930c6cc553868f4c08496642a17bdd918d0cc1f6e85f7432d71af0256bebcc9b3515eeca3aece837be55ea884f87d58749664a3a07e9229ebf6332c9074866bedfff0423d85707', '\x789c8b8e56f23154d25102e1102061a0636660a063640224d212738a536375800a8c600a8c7028304632012c05264c8c50149920998255512c00b40f2029');
INSERT INTO public.run_schedules VALUES ('5c5f87e4-7b08-4c77-a081-09c992f6c240', '\x789ccd554d739b3010fd2b8cae753c8013b7e5d6636772f4adf13032928d622131fa304d3dfeef5d0984c125c1eda9275babd5ee7bbbfb963312b8a2281396f30532aca2b915cca00c554c5843d10249c50e4c80258dd3f543923ea4c926fe9a3dadb2d5fa531c6771ec9cac29a40b84640d5130079b96fc4449be7b036b218536ca16462ae7bd7ba5856127f0ff71460709eed91935941d4a032f0c568409aa35ca1208438dad7307cd1f2b7ca4bac6c21ff65c36dd55bc8c53b89527ea9ec597053a616ee1621d2fbf2cd04e5a41dac3650b7ed42856689f56aa2397182e1fe39b6c702e4a2c0e14a22a708e87e99db743fa96bfca5d7b396230b01b69301fd2baf5bd9a2bfcf3c632e0e85206868e20931c1b06a5853a3a52b828dd3b5f550684d026856a1f94b47568f10e9ba2cc35fbd537dd65bcd6a0b5e113661cef38cdf74a561ec6d894633333114436a245eda05d13dcd478a2c4d630ce7e79626d49a8c10198aca9ba52be2c02cfd57fc7f39e611a314d3e607a46304b00e4f9110d6ec090c0798f2bc69dc8bea19052c30899b6d6ed3f979d8a112c7f33cf6fda2d81db911b049f725a8d9c7c530241452bd0243cd963aee965eb64d92a264cefb363a728a758bb0282bc89ed544028261c663d04f3dc9c47e73e09f869d4373be934061cd278cf3ed37cf029a9df74b89f5ddfd39e65dc914cd6efb174f4df63f9e7744eb14cff99e5f8dd3d2cb77e820ec3a594a0f174271fcbc685f0d2be8608820eeb2e9d13de78a52c9f5c4c9061589c464adefd15b2f16ce077beba3b2e8b2325438126130255d02b7f1032ef40235724ada13060fe6e22a6a31a5b4d492445f48236c90b5a444dc98ad25db91d1335cc94919011b4263a023cb1446e86babce947794bcac928e3a6a411973e2de42b2527100cd85b5133213ca36d5857fe2389090956a7db933fb4599f5768db7e96c8dca6aa15856f96d57d15ba2fd4e0b8f2381475bd237e36046df85b0e1f3a1a3a947309b8d4c036b137fa8d7097607b64bdc48696bf9542ff76681e0bbecf7357f831bccfb3f0929bed7c0fbcede5f21bf77313f7', '\x789c8b8e56f23151d2513204e21063251d031d3303031d231320919698539c1a1b0b007ea60814');
INSERT INTO public.runs VALUES ('8c5ff986-80cd-4805-9061-33df39282314', NULL, 'completed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 09:53:36.270373+00', '2026-12-21 09:53:36.340391+00', '2026-12-21 09:53:36.509186+00', 1, 0, 0.16494320800029527, false, 'proven', NULL, 2, '{"outcome": "optimal", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "setup_time": 1, "makespan": 1, "flow_time": 0.02, "moves": 10}, "value": 60.817, "bound": 60.817}], "metrics": {"workload": 40, "setup_time": 10, "changeovers": 0, "makespan": 40.016666666666666, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 40.016666666666666, "moves": 1}, "violation_count": 0}', 'live', 'request', 20, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('b1722371-9cf2-496e-b75a-04ad024b5429', 'set aside', 'queued', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'set aside', '9890fd122817365f0d91b1de78d363de514d44f067ef8315e6321e7ffbfc09a2', '2026-12-21 09:53:35.149671+00', '2026-12-21 09:53:35.186459+00', NULL, 1, 0, 0.03676832400014973, false, NULL, NULL, 1, '{"outcome": "feasible", "solved_by": "search", "objective": [{"goal": "weighted_tardiness", "value": 0, "bound": 0}, {"goal": "makespan", "value": 35, "bound": null}, {"goal": "workload", "value": 30, "bound": null}], "metrics": {"workload": 30, "setup_time": 0, "changeovers": 0, "makespan": 35, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 35, "moves": 0}, "violation_count": 0}', NULL, NULL, 0, false, NULL, 1, '2026-12-21 09:53:35.237186+00', '[]');
INSERT INTO public.runs VALUES ('ca42408a-f68d-4867-bfcc-79de0f91d2e4', 'completed', 'completed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'completed', '4bc5155d857fe6996751d0cc5ed7bebe0eaec373233b5bcf4130bd84ded287b4', '2026-12-21 09:53:34.554147+00', '2026-12-21 09:53:34.627126+00', '2026-12-21 09:53:34.833287+00', 1, 0, 0.2023052970007484, false, 'finished', NULL, 2, '{"outcome": "feasible", "solved_by": "edd", "objective": [{"goal": "tardy_jobs", "value": 1, "bound": 0}, {"goal": "makespan", "value": 50, "bound": 45}], "metrics": {"workload": 50, "setup_time": 10, "changeovers": 2, "makespan": 50, "tardy_jobs": 1, "weighted_tardy_jobs": 1, "total_tardiness": 3, "weighted_tardiness": 3, "max_tardiness": 3, "flow_time": 106, "moves": 0}, "violation_count": 0}', NULL, NULL, 0, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('ac8ab776-a3f2-4b55-aebd-ddd00dd83107', 'cancelled', 'cancelled', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'cancelled', '07fbde47e6995d0b90eabd4c8fa6b680c50b6923ac7c6c662453301347d32bea', '2026-12-21 09:53:34.894218+00', NULL, '2026-12-21 09:53:34.922488+00', 0, 0, 0, false, 'stopped', NULL, 0, NULL, NULL, NULL, 0, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('940ef5cb-7dc4-477e-9fc8-5112a91422ca', 'queued', 'queued', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'queued', '0e912ea3bcb84b8d2c89f16f7a672f4087e47ab0f5e7586043e2db382bf442fd', '2026-12-21 09:53:35.329763+00', NULL, NULL, 0, 0, 0, false, NULL, NULL, 0, NULL, NULL, NULL, 0, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('65df76b8-9b1d-4737-936d-8160d1931e40', 'failed', 'failed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'failed', 'db3eb5016183d9ff46c81ad244965bf6094452673ecfb56a5fc6c5d155adb6fd', '2026-12-21 09:53:34.958223+00', '2026-12-21 09:53:34.981549+00', '2026-12-21 09:53:35.001205+00', 1, 0, 0.016959745999884035, false, 'solver_crashed', 'It died.', 0, NULL, NULL, NULL, 0, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('bb44e8d5-1375-416a-b83e-c5534251d42c', 'running', 'running', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'running', 'c41ba0b751b69466ed8981a79900d4d709beb750682245817d7d6cfcb7d30e90', '2026-12-21 09:53:35.037403+00', '2026-12-21 09:53:35.068793+00', NULL, 1, 0, 0.029707730000154697, false, NULL, NULL, 1, '{"outcome": "feasible", "solved_by": "search", "objective": [{"goal": "weighted_tardiness", "value": 0, "bound": 0}, {"goal": "makespan", "value": 35, "bound": null}, {"goal": "workload", "value": 30, "bound": null}], "metrics": {"workload": 30, "setup_time": 0, "changeovers": 0, "makespan": 35, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 35, "moves": 0}, "violation_count": 0}', NULL, NULL, 0, false, 'gone', 0, NULL, '[]');
INSERT INTO public.runs VALUES ('4c1f9c68-e4e3-49f5-9bea-8202a0b859b4', 'one lot', 'queued', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'comparison/94d48b27-7423-4f9a-adae-c73975a814f0/0', 'a9f8522ea44cda6dfd4ebde76fd5cce3f9862b3aa8462e4d137904e95438bc8f', '2026-12-21 09:53:35.43628+00', NULL, NULL, 0, 0, 0, false, NULL, NULL, 0, NULL, NULL, NULL, -1, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('ceddd92f-79a9-4e89-9ba6-cec1492264a3', 'one lot', 'queued', 'eddlc', '{"algorithm": "eddlc", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'comparison/94d48b27-7423-4f9a-adae-c73975a814f0/1', 'a9f8522ea44cda6dfd4ebde76fd5cce3f9862b3aa8462e4d137904e95438bc8f', '2026-12-21 09:53:35.473294+00', NULL, NULL, 0, 0, 0, false, NULL, NULL, 0, NULL, NULL, NULL, -1, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('264b4b03-fcae-4704-bfe8-d160b5b0c561', NULL, 'completed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 09:53:35.781912+00', '2026-12-21 09:53:35.837111+00', '2026-12-21 09:53:36.075086+00', 1, 0, 0.23628229399946576, false, 'finished', NULL, 3, '{"outcome": "feasible", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "setup_time": 1, "makespan": 1, "flow_time": 0.02, "moves": 10}, "value": 94.4, "bound": 94.2}], "metrics": {"workload": 140, "setup_time": 20, "changeovers": 0, "makespan": 70, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 220, "moves": 0}, "violation_count": 0}', 'live', 'request', 20, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('9b9347d7-9b4e-457c-8bce-e795eae69919', NULL, 'completed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 09:53:36.571407+00', '2026-12-21 09:53:36.586326+00', '2026-12-21 09:53:36.785186+00', 1, 0, 0.19558230500024365, false, 'finished', NULL, 3, '{"outcome": "feasible", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "setup_time": 1, "makespan": 1, "flow_time": 0.02, "moves": 10}, "value": 94.4, "bound": 94.2}], "metrics": {"workload": 140, "setup_time": 20, "changeovers": 0, "makespan": 70, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 220, "moves": 0}, "violation_count": 0}', 'replayed', 'request', 20, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('5c5f87e4-7b08-4c77-a081-09c992f6c240', NULL, 'completed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 09:53:36.913974+00', '2026-12-21 09:53:36.945967+00', '2026-12-21 09:53:37.140557+00', 1, 0, 0.19322722900051303, false, 'proven', NULL, 3, '{"outcome": "optimal", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "setup_time": 1, "makespan": 1, "flow_time": 0.02, "moves": 10}, "value": 60.8, "bound": 60.8}], "metrics": {"workload": 40, "setup_time": 10, "changeovers": 0, "makespan": 40, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 40, "moves": 1}, "violation_count": 0}', 'replayed', 'request', 20, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('2ba552ea-c322-43e7-a7b6-e8fca59c647c', NULL, 'queued', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 09:53:37.230744+00', NULL, NULL, 0, 0, 0, false, NULL, NULL, 0, NULL, 'replayed', 'what_if', 0, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('44ec3e73-31b2-4dc6-9402-0654a450bc82', NULL, 'queued', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 09:53:37.293604+00', NULL, NULL, 0, 0, 0, false, NULL, NULL, 0, NULL, 'replayed', 'request', 20, false, NULL, 0, NULL, '[]');
INSERT INTO public.shared_run_keys VALUES ('shared', 'b0ef1a0f49e867a3d2b9c7bf7f160ee3329ca675d029fadc016077859ed57793', '44ec3e73-31b2-4dc6-9402-0654a450bc82');
ALTER TABLE ONLY dbos.application_versions
    ADD CONSTRAINT application_versions_pkey PRIMARY KEY (version_id);
ALTER TABLE ONLY dbos.application_versions
    ADD CONSTRAINT application_versions_version_name_key UNIQUE (version_name);
ALTER TABLE ONLY dbos.dbos_migrations
    ADD CONSTRAINT dbos_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY dbos.durable_object_state
    ADD CONSTRAINT durable_object_state_pkey PRIMARY KEY (application_name, object_name, object_id, key);
ALTER TABLE ONLY dbos.event_dispatch_kv
    ADD CONSTRAINT event_dispatch_kv_pkey PRIMARY KEY (service_name, workflow_fn_name, key);
ALTER TABLE ONLY dbos.external_objects
    ADD CONSTRAINT external_objects_pkey PRIMARY KEY (store_id, object_key);
ALTER TABLE ONLY dbos.notifications
    ADD CONSTRAINT notifications_pkey PRIMARY KEY (message_uuid);
ALTER TABLE ONLY dbos.operation_outputs
    ADD CONSTRAINT operation_outputs_pkey PRIMARY KEY (workflow_uuid, function_id);
ALTER TABLE ONLY dbos.queues
    ADD CONSTRAINT queues_name_key UNIQUE (name);
ALTER TABLE ONLY dbos.queues
    ADD CONSTRAINT queues_pkey PRIMARY KEY (queue_id);
ALTER TABLE ONLY dbos.streams
    ADD CONSTRAINT streams_pkey PRIMARY KEY (workflow_uuid, key, "offset");
ALTER TABLE ONLY dbos.workflow_events_history
    ADD CONSTRAINT workflow_events_history_pkey PRIMARY KEY (workflow_uuid, function_id, key);
ALTER TABLE ONLY dbos.workflow_events
    ADD CONSTRAINT workflow_events_pkey PRIMARY KEY (workflow_uuid, key);
ALTER TABLE ONLY dbos.workflow_input
    ADD CONSTRAINT workflow_input_pkey PRIMARY KEY (workflow_uuid);
ALTER TABLE ONLY dbos.workflow_output
    ADD CONSTRAINT workflow_output_pkey PRIMARY KEY (workflow_uuid);
ALTER TABLE ONLY dbos.workflow_schedules
    ADD CONSTRAINT workflow_schedules_pkey PRIMARY KEY (schedule_id);
ALTER TABLE ONLY dbos.workflow_schedules
    ADD CONSTRAINT workflow_schedules_schedule_name_key UNIQUE (schedule_name);
ALTER TABLE ONLY dbos.workflow_status
    ADD CONSTRAINT workflow_status_pkey PRIMARY KEY (workflow_uuid);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT pk_deliveries PRIMARY KEY (id, receiver);
ALTER TABLE ONLY public.dispatch_lists
    ADD CONSTRAINT pk_dispatch_lists PRIMARY KEY (floor_id, machine);
ALTER TABLE ONLY public.floor_events
    ADD CONSTRAINT pk_floor_events PRIMARY KEY (floor_id, id);
ALTER TABLE ONLY public.floor_plans
    ADD CONSTRAINT pk_floor_plans PRIMARY KEY (floor_id, number);
ALTER TABLE ONLY public.floor_states
    ADD CONSTRAINT pk_floor_states PRIMARY KEY (floor_id);
ALTER TABLE ONLY public.floors
    ADD CONSTRAINT pk_floors PRIMARY KEY (id);
ALTER TABLE ONLY public.run_problems
    ADD CONSTRAINT pk_run_problems PRIMARY KEY (run_id);
ALTER TABLE ONLY public.run_schedules
    ADD CONSTRAINT pk_run_schedules PRIMARY KEY (run_id);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT pk_runs PRIMARY KEY (id);
ALTER TABLE ONLY public.shared_run_keys
    ADD CONSTRAINT pk_shared_run_keys PRIMARY KEY (idempotency_key);
ALTER TABLE ONLY public.workers
    ADD CONSTRAINT pk_workers PRIMARY KEY (id);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT uq_runs_idempotency_key UNIQUE (idempotency_key);
CREATE INDEX idx_application_versions_owner_timestamp ON dbos.application_versions USING btree (application_name, version_timestamp DESC);
CREATE INDEX idx_application_versions_timestamp ON dbos.application_versions USING btree (version_timestamp DESC);
CREATE INDEX idx_external_objects_store_created_at ON dbos.external_objects USING btree (store_id, created_at);
CREATE INDEX idx_operation_outputs_completed_at_function_name_v2 ON dbos.operation_outputs USING btree (completed_at_epoch_ms, function_name) INCLUDE (application_name);
CREATE INDEX idx_operation_outputs_retention ON dbos.operation_outputs USING btree (retention_timestamp);
CREATE INDEX idx_workflow_input_retention ON dbos.workflow_input USING btree (retention_timestamp);
CREATE INDEX idx_workflow_output_retention ON dbos.workflow_output USING btree (retention_timestamp);
CREATE INDEX idx_workflow_status_archive_pending ON dbos.workflow_status USING btree (application_name, completed_at, workflow_uuid) WHERE (archive_pending IS TRUE);
CREATE INDEX idx_workflow_status_attributes ON dbos.workflow_status USING gin (attributes) WHERE (attributes IS NOT NULL);
CREATE INDEX idx_workflow_status_completed_at ON dbos.workflow_status USING btree (completed_at) WHERE (completed_at IS NOT NULL);
CREATE INDEX idx_workflow_status_deadline_v2 ON dbos.workflow_status USING btree (workflow_deadline_epoch_ms) WHERE ((status = ANY (ARRAY['ENQUEUED'::text, 'PENDING'::text, 'DELAYED'::text, 'SUSPENDED'::text])) AND (workflow_deadline_epoch_ms IS NOT NULL));
CREATE INDEX idx_workflow_status_delayed ON dbos.workflow_status USING btree (delay_until_epoch_ms) WHERE (status = 'DELAYED'::text);
CREATE INDEX idx_workflow_status_failed ON dbos.workflow_status USING btree (status, created_at) WHERE (status = ANY (ARRAY['ERROR'::text, 'CANCELLED'::text, 'MAX_RECOVERY_ATTEMPTS_EXCEEDED'::text]));
CREATE INDEX idx_workflow_status_forked_from ON dbos.workflow_status USING btree (forked_from) WHERE (forked_from IS NOT NULL);
CREATE INDEX idx_workflow_status_in_flight_v2 ON dbos.workflow_status USING btree (queue_name, status, priority, created_at) INCLUDE (application_name) WHERE (status = ANY (ARRAY['ENQUEUED'::text, 'PENDING'::text]));
CREATE INDEX idx_workflow_status_object ON dbos.workflow_status USING btree (object_name, created_at) INCLUDE (application_name) WHERE (object_name IS NOT NULL);
CREATE INDEX idx_workflow_status_object_id ON dbos.workflow_status USING btree (object_id, created_at) INCLUDE (application_name) WHERE (object_id IS NOT NULL);
CREATE INDEX idx_workflow_status_parent_workflow_id ON dbos.workflow_status USING btree (parent_workflow_id) WHERE (parent_workflow_id IS NOT NULL);
CREATE INDEX idx_workflow_status_partition_dequeue_v3 ON dbos.workflow_status USING btree (queue_name, status, queue_partition_key, priority, created_at, workflow_uuid) INCLUDE (application_name) WHERE ((status = ANY (ARRAY['ENQUEUED'::text, 'PENDING'::text])) AND (queue_partition_key IS NOT NULL));
CREATE INDEX idx_workflow_status_pending ON dbos.workflow_status USING btree (created_at) WHERE (status = 'PENDING'::text);
CREATE INDEX idx_workflow_status_rate_limited ON dbos.workflow_status USING btree (queue_name, started_at_epoch_ms) WHERE (rate_limited = true);
CREATE INDEX idx_workflow_status_schedule_name ON dbos.workflow_status USING btree (schedule_name) WHERE (schedule_name IS NOT NULL);
CREATE INDEX idx_workflow_status_started_at ON dbos.workflow_status USING btree (started_at_epoch_ms) WHERE (started_at_epoch_ms IS NOT NULL);
CREATE INDEX idx_workflow_status_suspended ON dbos.workflow_status USING btree (delay_until_epoch_ms) WHERE (status = 'SUSPENDED'::text);
CREATE INDEX idx_workflow_topic ON dbos.notifications USING btree (destination_uuid, topic);
CREATE UNIQUE INDEX uq_application_versions_owner_version ON dbos.application_versions USING btree (application_name, version_name) WHERE (application_name IS NOT NULL);
CREATE UNIQUE INDEX uq_application_versions_unclaimed_version ON dbos.application_versions USING btree (version_name) WHERE (application_name IS NULL);
CREATE UNIQUE INDEX uq_workflow_status_dedup_id ON dbos.workflow_status USING btree (queue_name, deduplication_id) WHERE (deduplication_id IS NOT NULL);
CREATE INDEX workflow_status_created_at_index ON dbos.workflow_status USING btree (created_at);
CREATE INDEX ix_deliveries_created_at ON public.deliveries USING btree (created_at);
CREATE INDEX ix_deliveries_receiver_due_at ON public.deliveries USING btree (receiver, due_at);
CREATE INDEX ix_floor_events_floor_id_number ON public.floor_events USING btree (floor_id, number);
CREATE INDEX ix_floor_events_floor_id_settled_received_at ON public.floor_events USING btree (floor_id, settled, received_at);
CREATE INDEX ix_floors_tick_at ON public.floors USING btree (tick_at);
CREATE INDEX ix_floors_tidied_at ON public.floors USING btree (tidied_at);
CREATE INDEX ix_floors_urgent_at ON public.floors USING btree (urgent_at);
CREATE INDEX ix_runs_created_at_id ON public.runs USING btree (created_at, id);
CREATE INDEX ix_runs_ended_at ON public.runs USING btree (ended_at);
CREATE INDEX ix_runs_floor_id_created_at_id ON public.runs USING btree (floor_id, created_at, id);
CREATE INDEX ix_runs_status_created_at_id ON public.runs USING btree (status, created_at, id);
CREATE TRIGGER dbos_notifications_trigger AFTER INSERT ON dbos.notifications FOR EACH ROW EXECUTE FUNCTION dbos.notifications_function();
ALTER TABLE ONLY dbos.notifications
    ADD CONSTRAINT notifications_destination_uuid_fkey FOREIGN KEY (destination_uuid) REFERENCES dbos.workflow_status(workflow_uuid) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY dbos.streams
    ADD CONSTRAINT streams_workflow_uuid_fkey FOREIGN KEY (workflow_uuid) REFERENCES dbos.workflow_status(workflow_uuid) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY dbos.workflow_events_history
    ADD CONSTRAINT workflow_events_history_workflow_uuid_fkey FOREIGN KEY (workflow_uuid) REFERENCES dbos.workflow_status(workflow_uuid) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY dbos.workflow_events
    ADD CONSTRAINT workflow_events_workflow_uuid_fkey FOREIGN KEY (workflow_uuid) REFERENCES dbos.workflow_status(workflow_uuid) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.dispatch_lists
    ADD CONSTRAINT fk_dispatch_lists_floor_id FOREIGN KEY (floor_id) REFERENCES public.floors(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.floor_events
    ADD CONSTRAINT fk_floor_events_floor_id FOREIGN KEY (floor_id) REFERENCES public.floors(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.floor_plans
    ADD CONSTRAINT fk_floor_plans_floor_id FOREIGN KEY (floor_id) REFERENCES public.floors(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.floor_states
    ADD CONSTRAINT fk_floor_states_floor_id FOREIGN KEY (floor_id) REFERENCES public.floors(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.run_problems
    ADD CONSTRAINT fk_run_problems_run_id FOREIGN KEY (run_id) REFERENCES public.runs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.run_schedules
    ADD CONSTRAINT fk_run_schedules_run_id FOREIGN KEY (run_id) REFERENCES public.runs(id) ON DELETE CASCADE;
