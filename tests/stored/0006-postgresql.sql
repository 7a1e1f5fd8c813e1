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
    warnings json,
    time_zone text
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
INSERT INTO dbos.workflow_input VALUES ('solve_run-eaac476a-7327-48bc-ada5-ff7c2ebccefa', '{"namedArgs":{},"positionalArgs":["eaac476a-7327-48bc-ada5-ff7c2ebccefa"]}', 1797857656621);
INSERT INTO dbos.workflow_input VALUES ('solve_run-c4a94c57-4b49-4ad1-8885-df82c96a774b', '{"namedArgs":{},"positionalArgs":["c4a94c57-4b49-4ad1-8885-df82c96a774b"]}', 1797857657046);
INSERT INTO dbos.workflow_input VALUES ('solve_run-788e30f7-9bd1-4dee-8980-71f332a586dc', '{"namedArgs":{},"positionalArgs":["788e30f7-9bd1-4dee-8980-71f332a586dc"]}', 1797857657197);
INSERT INTO dbos.workflow_input VALUES ('solve_run-3a8fe73a-1ba1-4ee7-a5eb-7954c1123dcd', '{"namedArgs":{},"positionalArgs":["3a8fe73a-1ba1-4ee7-a5eb-7954c1123dcd"]}', 1797857657395);
INSERT INTO dbos.workflow_input VALUES ('solve_run-ae988a69-b04e-470a-97f4-1fe59569a982', '{"namedArgs":{},"positionalArgs":["ae988a69-b04e-470a-97f4-1fe59569a982"]}', 1797857657589);
INSERT INTO dbos.workflow_input VALUES ('solve_run-ae988a69-b04e-470a-97f4-1fe59569a982-1', '{"namedArgs":{},"positionalArgs":["ae988a69-b04e-470a-97f4-1fe59569a982"]}', 1797857657747);
INSERT INTO dbos.workflow_input VALUES ('solve_run-73d44fcc-2f89-453e-83c4-4265bf664390', '{"namedArgs":{},"positionalArgs":["73d44fcc-2f89-453e-83c4-4265bf664390"]}', 1797857657876);
INSERT INTO dbos.workflow_input VALUES ('solve_run-6b2c1cfa-d071-4e9c-bae1-8fa0a323d0ba', '{"namedArgs":{},"positionalArgs":["6b2c1cfa-d071-4e9c-bae1-8fa0a323d0ba"]}', 1797857658090);
INSERT INTO dbos.workflow_input VALUES ('solve_run-34d2f88a-a6ff-43ed-bc93-eeb55113b7e7', '{"namedArgs":{},"positionalArgs":["34d2f88a-a6ff-43ed-bc93-eeb55113b7e7"]}', 1797857658112);
INSERT INTO dbos.workflow_input VALUES ('solve_run-99ad719a-ea20-44bf-a593-6d0c7efd05e8', '{"namedArgs":{},"positionalArgs":["99ad719a-ea20-44bf-a593-6d0c7efd05e8"]}', 1797857658560);
INSERT INTO dbos.workflow_input VALUES ('solve_run-90636e73-23e4-499d-b5f8-2e99cea88876', '{"namedArgs":{},"positionalArgs":["90636e73-23e4-499d-b5f8-2e99cea88876"]}', 1797857659541);
INSERT INTO dbos.workflow_input VALUES ('solve_run-99cb34e8-86b8-4a8e-8a8b-0f5d9716630a', '{"namedArgs":{},"positionalArgs":["99cb34e8-86b8-4a8e-8a8b-0f5d9716630a"]}', 1797857660199);
INSERT INTO dbos.workflow_input VALUES ('solve_run-753b7643-f4e6-4243-a128-a4b82ef6e7ee', '{"namedArgs":{},"positionalArgs":["753b7643-f4e6-4243-a128-a4b82ef6e7ee"]}', 1797857661080);
INSERT INTO dbos.workflow_input VALUES ('solve_run-e88ac6b0-4681-49d9-8f00-1533fe7d6110', '{"namedArgs":{},"positionalArgs":["e88ac6b0-4681-49d9-8f00-1533fe7d6110"]}', 1797857662047);
INSERT INTO dbos.workflow_input VALUES ('solve_run-241a5877-7780-43f1-b826-6a9f0620199a', '{"namedArgs":{},"positionalArgs":["241a5877-7780-43f1-b826-6a9f0620199a"]}', 1797857663015);
INSERT INTO dbos.workflow_input VALUES ('solve_run-5b61fb6a-a8bd-4183-bb2b-1105d5317c85', '{"namedArgs":{},"positionalArgs":["5b61fb6a-a8bd-4183-bb2b-1105d5317c85"]}', 1797857663166);
INSERT INTO dbos.workflow_status VALUES ('solve_run-eaac476a-7327-48bc-ada5-ff7c2ebccefa', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857656596, 1797857656596, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', 'a1d1a268-84bf-4870-9451-ca5ef8a826ea', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-c4a94c57-4b49-4ad1-8885-df82c96a774b', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857657037, 1797857657037, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '5cf83adf-5e3e-44ed-8819-3e7518adbac2', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-788e30f7-9bd1-4dee-8980-71f332a586dc', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857657190, 1797857657191, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '0696c53c-3381-441a-bba9-ac1952e17bd0', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-3a8fe73a-1ba1-4ee7-a5eb-7954c1123dcd', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857657391, 1797857657391, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', 'cdc36705-f412-4fe9-810d-bb4a265a606e', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-ae988a69-b04e-470a-97f4-1fe59569a982', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857657573, 1797857657573, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '6a877d57-a6b8-4ca7-8d8d-7a933c9e7e9e', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-ae988a69-b04e-470a-97f4-1fe59569a982-1', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857657743, 1797857657743, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 99, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '6a532b47-70f5-4598-9e94-9ffda593d9b6', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-73d44fcc-2f89-453e-83c4-4265bf664390', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857657875, 1797857657875, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '6b401132-9c63-422b-b87c-91ffd60ab644', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-6b2c1cfa-d071-4e9c-bae1-8fa0a323d0ba', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857658079, 1797857658079, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 102, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '8253443b-38c6-40a7-a424-6659e025cab6', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-34d2f88a-a6ff-43ed-bc93-eeb55113b7e7', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857658110, 1797857658110, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 102, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '83402ac8-dea1-4ee7-bf7e-cadbd114307c', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-99ad719a-ea20-44bf-a593-6d0c7efd05e8', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857658550, 1797857658550, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 60, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '27445630-0531-4d1b-8243-cd1d23e0cdc1', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-90636e73-23e4-499d-b5f8-2e99cea88876', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857659524, 1797857659524, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 60, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', 'a8afde8c-1d7c-495b-8bb7-899d39168457', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-99cb34e8-86b8-4a8e-8a8b-0f5d9716630a', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857660198, 1797857660198, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 60, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '8ff170c6-dabb-4644-a09a-8f9999bc8a6c', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-753b7643-f4e6-4243-a128-a4b82ef6e7ee', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857661066, 1797857661066, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 60, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '5a7721f7-c42b-47c6-afcb-d1546a321ba7', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-e88ac6b0-4681-49d9-8f00-1533fe7d6110', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857662036, 1797857662036, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 60, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', 'a8216fd4-c7a9-410d-83e5-110fe32c0fa7', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-241a5877-7780-43f1-b826-6a9f0620199a', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857663008, 1797857663008, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 100, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', 'a3a999b3-1229-414b-a3e0-d412ace927ca', NULL, NULL, NULL, NULL, NULL);
INSERT INTO dbos.workflow_status VALUES ('solve_run-5b61fb6a-a8bd-4183-bb2b-1105d5317c85', 'ENQUEUED', 'solve_run', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 1797857663143, 1797857663143, '1', NULL, NULL, NULL, 0, 'runs', NULL, NULL, NULL, NULL, NULL, 60, NULL, NULL, NULL, NULL, 'portable_json', NULL, false, false, NULL, 'null', NULL, NULL, false, 'testfloor', '88c0d542-ff4f-4a5f-8689-a46e1161f37c', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.alembic_version VALUES ('0006');
INSERT INTO public.deliveries VALUES ('839afcc2-34af-42f0-845b-85929ac69177', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2238333961666363322d333461662d343266302d383435622d383539323961633639313737222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a31362e3931303330342b30303a3030222c2264617461223a7b226964223a2265616163343736612d373332372d343862632d616461352d666637633265626363656661222c226e616d65223a22636f6d706c65746564222c22666c6f6f72223a6e756c6c2c2274726967676572223a6e756c6c2c22737461747573223a22636f6d706c65746564222c2273746f705f726561736f6e223a2266696e6973686564222c226572726f72223a6e756c6c2c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22656464222c226f626a656374697665223a5b7b22676f616c223a2274617264795f6a6f6273222c2276616c7565223a312c22626f756e64223a307d2c7b22676f616c223a226d616b657370616e222c2276616c7565223a35302c22626f756e64223a34357d5d2c226d657472696373223a7b22776f726b6c6f6164223a35302c2273657475705f74696d65223a31302c226368616e67656f76657273223a322c226d616b657370616e223a35302c2274617264795f6a6f6273223a312c2277656967687465645f74617264795f6a6f6273223a312c22746f74616c5f74617264696e657373223a332c2277656967687465645f74617264696e657373223a332c226d61785f74617264696e657373223a332c22666c6f775f74696d65223a3130362c2277656967687465645f666c6f775f74696d65223a3130362c226d6f766573223a307d2c2276696f6c6174696f6e5f636f756e74223a307d7d', '2026-12-21 12:54:16.910304+00', 0, '2026-12-21 12:54:16.910304+00');
INSERT INTO public.deliveries VALUES ('2cca14b6-7f3d-4e0d-94a1-2daf23139830', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2232636361313462362d376633642d346530642d393461312d326461663233313339383330222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a31372e3039383435302b30303a3030222c2264617461223a7b226964223a2263346139346335372d346234392d346164312d383838352d646638326339366137373462222c226e616d65223a2263616e63656c6c6564222c22666c6f6f72223a6e756c6c2c2274726967676572223a6e756c6c2c22737461747573223a2263616e63656c6c6564222c2273746f705f726561736f6e223a2273746f70706564222c226572726f72223a6e756c6c7d7d', '2026-12-21 12:54:17.09845+00', 0, '2026-12-21 12:54:17.09845+00');
INSERT INTO public.deliveries VALUES ('40d0f333-4d03-4ae0-a925-d17674e87e29', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2234306430663333332d346430332d346165302d613932352d643137363734653837653239222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a31372e3238373531382b30303a3030222c2264617461223a7b226964223a2237383865333066372d396264312d346465652d383938302d373166333332613538366463222c226e616d65223a226661696c6564222c22666c6f6f72223a6e756c6c2c2274726967676572223a6e756c6c2c22737461747573223a226661696c6564222c2273746f705f726561736f6e223a22736f6c7665725f63726173686564222c226572726f72223a22497420646965642e227d7d', '2026-12-21 12:54:17.287518+00', 0, '2026-12-21 12:54:17.287518+00');
INSERT INTO public.deliveries VALUES ('e45e9c4e-b09a-416c-9a30-d1a16f42760c', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2265343565396334652d623039612d343136632d396133302d643161313666343237363063222c2274797065223a22706c616e2e7075626c6973686564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a31392e3135373138372b30303a3030222c2264617461223a7b22666c6f6f72223a226c697665222c226e756d626572223a312c2272756e223a2239396164373139612d656132302d343462662d613539332d366430633765666430356538222c2274726967676572223a2272657175657374222c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2277656967687465645f666c6f775f74696d65223a302e31382c22776f726b6c6f6164223a302e352c2273657475705f74696d65223a322e322c226d616b657370616e223a302e332c226d6f766573223a31307d2c2276616c7565223a3137342e362c22626f756e64223a3137322e387d5d2c226d657472696373223a7b22776f726b6c6f6164223a3134302c2273657475705f74696d65223a32302c226368616e67656f76657273223a302c226d616b657370616e223a37302c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a3232302c2277656967687465645f666c6f775f74696d65223a3232302c226d6f766573223a307d2c2276696f6c6174696f6e5f636f756e74223a302c226e6f77223a302c226e6f775f6174223a22323032362d31322d32315431323a35343a31382b30303a3030222c22626c6f636b65645f636f756e74223a302c226368616e67655f636f756e7473223a7b226164646564223a342c2272656d6f766564223a302c226d6f766564223a302c22726574696d6564223a302c226e65776c795f6c617465223a302c226e6f5f6c6f6e6765725f6c617465223a307d2c2261745f7269736b5f636f756e74223a317d7d', '2026-12-21 12:54:19.157187+00', 0, '2026-12-21 12:54:19.157187+00');
INSERT INTO public.deliveries VALUES ('7d73579d-c44a-4af5-9e02-19457c613023', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2237643733353739642d633434612d346166352d396530322d313934353763363133303233222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a31392e3139393231342b30303a3030222c2264617461223a7b226964223a2239396164373139612d656132302d343462662d613539332d366430633765666430356538222c226e616d65223a6e756c6c2c22666c6f6f72223a226c697665222c2274726967676572223a2272657175657374222c22737461747573223a22636f6d706c65746564222c2273746f705f726561736f6e223a2266696e6973686564222c226572726f72223a6e756c6c2c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2277656967687465645f666c6f775f74696d65223a302e31382c22776f726b6c6f6164223a302e352c2273657475705f74696d65223a322e322c226d616b657370616e223a302e332c226d6f766573223a31307d2c2276616c7565223a3137342e362c22626f756e64223a3137322e387d5d2c226d657472696373223a7b22776f726b6c6f6164223a3134302c2273657475705f74696d65223a32302c226368616e67656f76657273223a302c226d616b657370616e223a37302c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a3232302c2277656967687465645f666c6f775f74696d65223a3232302c226d6f766573223a307d2c2276696f6c6174696f6e5f636f756e74223a307d7d', '2026-12-21 12:54:19.199214+00', 0, '2026-12-21 12:54:19.199214+00');
INSERT INTO public.deliveries VALUES ('bf99839a-5491-4ca3-8116-5ecf159c193f', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2262663939383339612d353439312d346361332d383131362d356563663135396331393366222c2274797065223a22706c616e2e7075626c6973686564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a31392e3838323532302b30303a3030222c2264617461223a7b22666c6f6f72223a226c697665222c226e756d626572223a322c2272756e223a2239303633366537332d323365342d343939642d623566382d326539396365613838383736222c2274726967676572223a2272657175657374222c226f7574636f6d65223a226f7074696d616c222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2277656967687465645f666c6f775f74696d65223a302e31382c22776f726b6c6f6164223a302e352c2273657475705f74696d65223a322e322c226d616b657370616e223a302e332c226d6f766573223a31307d2c2276616c7565223a37392e3337312c22626f756e64223a37392e3337317d5d2c226d657472696373223a7b22776f726b6c6f6164223a35322c2273657475705f74696d65223a31302c226368616e67656f76657273223a302c226d616b657370616e223a34302e3031363636363636363636363636362c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a35322e30333333333333333333333333332c2277656967687465645f666c6f775f74696d65223a35322e30333333333333333333333333332c226d6f766573223a317d2c2276696f6c6174696f6e5f636f756e74223a302c226e6f77223a302e3031363636363636363636363636363636362c226e6f775f6174223a22323032362d31322d32315431323a35343a31392b30303a3030222c22626c6f636b65645f636f756e74223a322c226368616e67655f636f756e7473223a7b226164646564223a302c2272656d6f766564223a322c226d6f766564223a312c22726574696d6564223a312c226e65776c795f6c617465223a302c226e6f5f6c6f6e6765725f6c617465223a307d2c2261745f7269736b5f636f756e74223a307d7d', '2026-12-21 12:54:19.88252+00', 0, '2026-12-21 12:54:19.88252+00');
INSERT INTO public.deliveries VALUES ('9ef6f74e-8b4d-4957-9cd4-be6bdb837ae8', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2239656636663734652d386234642d343935372d396364342d626536626462383337616538222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a31392e3935303536312b30303a3030222c2264617461223a7b226964223a2239303633366537332d323365342d343939642d623566382d326539396365613838383736222c226e616d65223a6e756c6c2c22666c6f6f72223a226c697665222c2274726967676572223a2272657175657374222c22737461747573223a22636f6d706c65746564222c2273746f705f726561736f6e223a2270726f76656e222c226572726f72223a6e756c6c2c226f7574636f6d65223a226f7074696d616c222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2277656967687465645f666c6f775f74696d65223a302e31382c22776f726b6c6f6164223a302e352c2273657475705f74696d65223a322e322c226d616b657370616e223a302e332c226d6f766573223a31307d2c2276616c7565223a37312e3230382c22626f756e64223a37312e3230387d5d2c226d657472696373223a7b22776f726b6c6f6164223a34302c2273657475705f74696d65223a31302c226368616e67656f76657273223a302c226d616b657370616e223a34302e3031363636363636363636363636362c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a34302e3031363636363636363636363636362c2277656967687465645f666c6f775f74696d65223a34302e3031363636363636363636363636362c226d6f766573223a317d2c2276696f6c6174696f6e5f636f756e74223a307d7d', '2026-12-21 12:54:19.950561+00', 0, '2026-12-21 12:54:19.950561+00');
INSERT INTO public.deliveries VALUES ('a0223c74-0656-4416-9726-6fccf5bc9ad3', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2261303232336337342d303635362d343431362d393732362d366663636635626339616433222c2274797065223a22706c616e2e7075626c6973686564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a32302e3736323335332b30303a3030222c2264617461223a7b22666c6f6f72223a227265706c61796564222c226e756d626572223a312c2272756e223a2239396362333465382d383662382d346138652d386138622d306635643937313636333061222c2274726967676572223a2272657175657374222c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2277656967687465645f666c6f775f74696d65223a302e31382c22776f726b6c6f6164223a302e352c2273657475705f74696d65223a322e322c226d616b657370616e223a302e332c226d6f766573223a31307d2c2276616c7565223a3137342e362c22626f756e64223a3137322e387d5d2c226d657472696373223a7b22776f726b6c6f6164223a3134302c2273657475705f74696d65223a32302c226368616e67656f76657273223a302c226d616b657370616e223a37302c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a3232302c2277656967687465645f666c6f775f74696d65223a3232302c226d6f766573223a307d2c2276696f6c6174696f6e5f636f756e74223a302c226e6f77223a302c226e6f775f6174223a22323032362d31322d32315431323a35343a32302b30303a3030222c22626c6f636b65645f636f756e74223a302c226368616e67655f636f756e7473223a7b226164646564223a342c2272656d6f766564223a302c226d6f766564223a302c22726574696d6564223a302c226e65776c795f6c617465223a302c226e6f5f6c6f6e6765725f6c617465223a307d2c2261745f7269736b5f636f756e74223a317d7d', '2026-12-21 12:54:20.762353+00', 0, '2026-12-21 12:54:20.762353+00');
INSERT INTO public.deliveries VALUES ('3e89ac08-7109-4d3e-92be-da40a38d78a6', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2233653839616330382d373130392d346433652d393262652d646134306133386437386136222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a32302e3830313037392b30303a3030222c2264617461223a7b226964223a2239396362333465382d383662382d346138652d386138622d306635643937313636333061222c226e616d65223a6e756c6c2c22666c6f6f72223a227265706c61796564222c2274726967676572223a2272657175657374222c22737461747573223a22636f6d706c65746564222c2273746f705f726561736f6e223a2266696e6973686564222c226572726f72223a6e756c6c2c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2277656967687465645f666c6f775f74696d65223a302e31382c22776f726b6c6f6164223a302e352c2273657475705f74696d65223a322e322c226d616b657370616e223a302e332c226d6f766573223a31307d2c2276616c7565223a3137342e362c22626f756e64223a3137322e387d5d2c226d657472696373223a7b22776f726b6c6f6164223a3134302c2273657475705f74696d65223a32302c226368616e67656f76657273223a302c226d616b657370616e223a37302c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a3232302c2277656967687465645f666c6f775f74696d65223a3232302c226d6f766573223a307d2c2276696f6c6174696f6e5f636f756e74223a307d7d', '2026-12-21 12:54:20.801079+00', 0, '2026-12-21 12:54:20.801079+00');
INSERT INTO public.deliveries VALUES ('7724413c-95e5-4b98-b21c-6928111d3f7a', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2237373234343133632d393565352d346239382d623231632d363932383131316433663761222c2274797065223a22706c616e2e7075626c6973686564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a32312e3437383833392b30303a3030222c2264617461223a7b22666c6f6f72223a227265706c61796564222c226e756d626572223a322c2272756e223a2237353362373634332d663465362d343234332d613132382d613462383265663665376565222c2274726967676572223a2272657175657374222c226f7574636f6d65223a226f7074696d616c222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2277656967687465645f666c6f775f74696d65223a302e31382c22776f726b6c6f6164223a302e352c2273657475705f74696d65223a322e322c226d616b657370616e223a302e332c226d6f766573223a31307d2c2276616c7565223a37392e33373933333333333333333333342c22626f756e64223a37392e33373933333333333333333333347d5d2c226d657472696373223a7b22776f726b6c6f6164223a35322e3031363636363636363636363636362c2273657475705f74696d65223a31302c226368616e67656f76657273223a302c226d616b657370616e223a34302e3031363636363636363636363636362c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a35322e30333333333333333333333333332c2277656967687465645f666c6f775f74696d65223a35322e30333333333333333333333333332c226d6f766573223a317d2c2276696f6c6174696f6e5f636f756e74223a302c226e6f77223a302e3031363636363636363636363636363636362c226e6f775f6174223a22323032362d31322d32315431323a35343a32312b30303a3030222c22626c6f636b65645f636f756e74223a322c226368616e67655f636f756e7473223a7b226164646564223a302c2272656d6f766564223a322c226d6f766564223a312c22726574696d6564223a312c226e65776c795f6c617465223a302c226e6f5f6c6f6e6765725f6c617465223a307d2c2261745f7269736b5f636f756e74223a307d7d', '2026-12-21 12:54:21.478839+00', 0, '2026-12-21 12:54:21.478839+00');
INSERT INTO public.deliveries VALUES ('ae85d3bf-43e8-459b-b62a-86990a5e4e19', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2261653835643362662d343365382d343539622d623632612d383639393061356534653139222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a32312e3533313630312b30303a3030222c2264617461223a7b226964223a2237353362373634332d663465362d343234332d613132382d613462383265663665376565222c226e616d65223a6e756c6c2c22666c6f6f72223a227265706c61796564222c2274726967676572223a2272657175657374222c22737461747573223a22636f6d706c65746564222c2273746f705f726561736f6e223a2270726f76656e222c226572726f72223a6e756c6c2c226f7574636f6d65223a226f7074696d616c222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2277656967687465645f666c6f775f74696d65223a302e31382c22776f726b6c6f6164223a302e352c2273657475705f74696d65223a322e322c226d616b657370616e223a302e332c226d6f766573223a31307d2c2276616c7565223a37312e3230382c22626f756e64223a37312e3230387d5d2c226d657472696373223a7b22776f726b6c6f6164223a34302c2273657475705f74696d65223a31302c226368616e67656f76657273223a302c226d616b657370616e223a34302e3031363636363636363636363636362c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a34302e3031363636363636363636363636362c2277656967687465645f666c6f775f74696d65223a34302e3031363636363636363636363636362c226d6f766573223a317d2c2276696f6c6174696f6e5f636f756e74223a307d7d', '2026-12-21 12:54:21.531601+00', 0, '2026-12-21 12:54:21.531601+00');
INSERT INTO public.deliveries VALUES ('d2b99594-483a-4bc0-b01a-61449b5f0bf6', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2264326239393539342d343833612d346263302d623031612d363134343962356630626636222c2274797065223a22706c616e2e7075626c6973686564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a32322e3739373938372b30303a3030222c2264617461223a7b22666c6f6f72223a227265616c222c226e756d626572223a312c2272756e223a2265383861633662302d343638312d343964392d386630302d313533336665376436313130222c2274726967676572223a2272657175657374222c226f7574636f6d65223a226f7074696d616c222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2277656967687465645f666c6f775f74696d65223a302e31382c22776f726b6c6f6164223a302e352c2273657475705f74696d65223a322e322c226d616b657370616e223a302e332c226d6f766573223a31347d2c2276616c7565223a3738372e35322c22626f756e64223a3738372e35327d5d2c226d657472696373223a7b22776f726b6c6f6164223a36302c2273657475705f74696d65223a32302c226368616e67656f76657273223a302c226d616b657370616e223a313433302c2274617264795f6a6f6273223a312c2277656967687465645f74617264795f6a6f6273223a312c22746f74616c5f74617264696e657373223a33302c2277656967687465645f74617264696e657373223a33302c226d61785f74617264696e657373223a33302c22666c6f775f74696d65223a313431342c2277656967687465645f666c6f775f74696d65223a313431342c226d6f766573223a307d2c2276696f6c6174696f6e5f636f756e74223a302c226e6f77223a3437312c226e6f775f6174223a22323032362d30332d32385431333a35313a30302b30313a3030222c22626c6f636b65645f636f756e74223a302c226368616e67655f636f756e7473223a7b226164646564223a322c2272656d6f766564223a302c226d6f766564223a302c22726574696d6564223a302c226e65776c795f6c617465223a312c226e6f5f6c6f6e6765725f6c617465223a307d2c2261745f7269736b5f636f756e74223a307d7d', '2026-12-21 12:54:22.797987+00', 0, '2026-12-21 12:54:22.797987+00');
INSERT INTO public.deliveries VALUES ('c906f05a-e8cd-49c2-a581-ae1c1fdf8683', 'c6867171af03cf4de11f36f27472abf2', '\x7b226964223a2263393036663035612d653863642d343963322d613538312d616531633166646638363833222c2274797065223a2272756e2e656e646564222c2274696d657374616d70223a22323032362d31322d32315431323a35343a32322e3834393634392b30303a3030222c2264617461223a7b226964223a2265383861633662302d343638312d343964392d386630302d313533336665376436313130222c226e616d65223a6e756c6c2c22666c6f6f72223a227265616c222c2274726967676572223a2272657175657374222c22737461747573223a22636f6d706c65746564222c2273746f705f726561736f6e223a2270726f76656e222c226572726f72223a6e756c6c2c226f7574636f6d65223a226f7074696d616c222c22736f6c7665645f6279223a22636f6e7374727563746f72222c226f626a656374697665223a5b7b22676f616c223a7b2277656967687465645f74617264696e657373223a312c2277656967687465645f666c6f775f74696d65223a302e31382c22776f726b6c6f6164223a302e352c2273657475705f74696d65223a322e322c226d616b657370616e223a302e332c226d6f766573223a31347d2c2276616c7565223a3730322e39322c22626f756e64223a3730322e39327d5d2c226d657472696373223a7b22776f726b6c6f6164223a36302c2273657475705f74696d65223a32302c226368616e67656f76657273223a302c226d616b657370616e223a313433302c2274617264795f6a6f6273223a312c2277656967687465645f74617264795f6a6f6273223a312c22746f74616c5f74617264696e657373223a33302c2277656967687465645f74617264696e657373223a33302c226d61785f74617264696e657373223a33302c22666c6f775f74696d65223a3934342c2277656967687465645f666c6f775f74696d65223a3934342c226d6f766573223a307d2c2276696f6c6174696f6e5f636f756e74223a307d7d', '2026-12-21 12:54:22.849649+00', 0, '2026-12-21 12:54:22.849649+00');
INSERT INTO public.dispatch_lists VALUES ('live', 'T1', '\x789c85914f4fc3300cc5bf8baf74280950448e9c39729ba6ca6ddd2dd03a257f9860da77c72b5b8121414ef93d3fc74fce72074fbe060b0f1a0af023054cceb30807ee7070fd9bc0bd40a494c72a260c09acba54ba3c3b62f9ab48dc82d5e6ac76fbe3e10aa51d8c32e5429b85d18fdad89b6babef2e94b24ac171c4ff3619f6db746555f9dd54636a366039f77d0181069f595a3aec23096766c76bb02964c12ef877e2b93a3a3e358ec1d7543518da93926898169903cd92f77d04bb5c15f09291934bb2567db08641f49d8cc7562455c0165d9a2ecd06794dfe95c2844cd4c66afaad638867a23156c90df4950b73a438631368fb1961bf5f7d007b639337');
INSERT INTO public.dispatch_lists VALUES ('live', 'T2', '\x789c8b8e0500011500b9');
INSERT INTO public.dispatch_lists VALUES ('live', 'T3', '\x789c6d514d4fc3300cfd2fbed2a1a42d45e4c69de36ed354b9adb7059aa4e48309a6fd77bcad74ea464e7ecfcf7eb6b33ac0bb6b40c15b0919b8813c46ed2c1392f1068deebf19bc320814d35087883e82128f4256378f2597a4bccd3e6740b60355de95cddad6c8c5908bbc5ac87c91cba5ccd553a9e4cb83104a08180dee65851233199bfd272a66a20663bb036553df67e0c9b864b964837d20c6c95a6db713de78f743768283e6f80006db9db6c446cb02a6f52f1dafa39ef0916bbc6ba86ed1777f9248e67cf0e469a29ceb03a8d53a83cf8436eac8e79727a937e164e9093ba644067bd4f11cb43bb45b725fe4415582094bd485fafcafe3bc1f4443a8a336745d0153a030c1d6d37e1cf5b8fe059b84a12c');
INSERT INTO public.dispatch_lists VALUES ('replayed', 'T1', '\x789c8591cb4ec3301045ff65b6a4c83625485eb266c9aeaaa24932690dc938f8d1aa54fd77a6691b402cf0cae7face43d7ab23bcf91a2cbc6828c08f143039cf229cb9c3c1f50781678148298f554c181258253cdf885bb0dadc2b5dfe384fbf4a2a142f1865ca85360ba35fb5b18f4b6bd49d525629b8f6fbdf26c3fe9a1eac2aadd1b3a9c6d46cc172eefb02020d3eb39474d84712cecc8e376053c8825df09fc4f3ebe8f85638065f53d560686f4aa2618a28079a25effb0876b52ee02323279724307db68641f4a38cc7f630e5b4477709acd9226fc8ef284cc8446daca67fb82ef14e34c62ab981bef7c21c29ced804da5f56389dd65fe8328b42');
INSERT INTO public.dispatch_lists VALUES ('replayed', 'T2', '\x789c8b8e0500011500b9');
INSERT INTO public.dispatch_lists VALUES ('replayed', 'T3', '\x789c6d514d6f83300cfd2fbe8e4e093026e5b67b8fbd551532604a3648583e566d55fffbdc9651d12e27bfe7673fdbd91ee1dd56a0609d4302762487415bc38464dce2a0fb6f066f0c3c8538963ea00ba0c4b390c5dd63c93529efb3af09906940e50f658bb6257231a4222d56325da5722353f592ab543e09a18480c9e0519629b190b1d97fa26c21aa30d41d2813fb3e0147838d864b5aec3d318ec668b39f71ebec0f99198e9ae3230c5877da101b6d3298d7bf76bc8d7ac627ae71b6a2b246d7fc49020d9783474733656def416d77097c463441073ebf3c4bdde0cf968eb0614a2470401d2e41dda1d993fd2207aa104c18a2c697977f9de6fd201a7d19f440b715307af233ac1d1da6514fbb5f8067a117');
INSERT INTO public.dispatch_lists VALUES ('real', 'T1', '\x789c8551cb6ec23010fc97bd36919c4729f53770e48650b44936e0d68fd48fa216f1efdd84401f975eec9df1cc68b4de9de1c5b520615340066e248f5139cb4440336a627240a3f407339dd33de340318d4d88e823c8faa960e6c74cb6075954ebfa97b0417e875294ab5c5479b9de16957c2ca4100f623a61c9f85fc6f17f44cf5bb192a29e45e555d462ec8e206dd23a034fc625cb96017520c6c95a650f773c78f749f60e47656fced1bb969a0e7d7f6322997943c913c8bc16cc38a703c81db46ed265cbbdcfe02da18d2af2e28ac9e80dcbcedc067ba6d8794215e7a13ba23d907b273f434bd48766fe94a5d22bd1189aa80c7db7c4148803a34f8c3a4fa76bc5cb65ff0590279093');
INSERT INTO public.dispatch_lists VALUES ('real', 'T2', '\x789c8552cb6ec23010fc97bd3648c6014af30d1c7b43285a920d7171ecd48fa216e5dfbb494910880a29b23ce3f17a3493ed193eec1e32d84848c0b6e430286b989833aeb051fa7b3cf514629bfb802e40364fd782a90b58080664ca7e9b8a1b698e2c0029e46a26d2997c7b17ab4c08fe5e84e4152e431ec9e48d8cc73f122d6f447b0c450d99895a27e0a8b1d1f0950ab527c6d118650e13ae9cfd2133c15699f166ebec9ef2025d3932819a219ce868a2acd51eb2ed2e81cf8826a8c051cd7ba96b983ff3fb5832b5e6743893132ab6c29ba2467320fb458ee5b23f3244a5cf87222e5e8e44adcf836af8b5e062ef0ea3273f090a4727ce2250517be8bae40c8abdc289e8c88d5d9b49afcda42bde6a0ce4a7cafe897e912d9e47bfbc13fd4d7edee37d0b535c844eabc1dceb7a48ac8ce3dfc8d645d7ed7e018cbfca01');
INSERT INTO public.dispatch_lists VALUES ('real', 'T3', '\x789c65cedd0a83300c05e07739b7ab90d6ea24cfb13b19a3601905ed469b5e89efbeee0fc6bc09e4e44bc8b8224c60dc1728647149c0f6a8157cacb11d486176e2738de9032eae363064fa86dac60c27dd72a799e840cf8ad7ee1ed93afb45efb33b47fd9f4b25c610af6049c52b884f4b06aff02ecde1fbd8549293708be0ced2b69d1f006e3ac7');
INSERT INTO public.floor_events VALUES ('live', 'e1', '2026-12-21 12:54:19.348049+00', '\x7b226964223a226531222c2274797065223a226f7065726174696f6e5f73746172746564222c226174223a312c226172726976616c223a322c226a6f625f6964223a224c31222c226d616368696e65223a225431222c226164686572656e6365223a22696e5f7475726e222c226f726967696e223a313739373835373635387d', false, 2);
INSERT INTO public.floor_events VALUES ('live', 'e2', '2026-12-21 12:54:19.348049+00', '\x7b226964223a226532222c2274797065223a226a6f625f68656c64222c226174223a312c226172726976616c223a332c226a6f625f6964223a224c32222c226f726967696e223a313739373835373635387d', false, 3);
INSERT INTO public.floor_events VALUES ('live', 'e3', '2026-12-21 12:54:19.348049+00', '\x7b226964223a226533222c2274797065223a226a6f625f6164646564222c226174223a312c226172726976616c223a342c226a6f625f6964223a22e689b935222c226669656c6473223a7b226964223a22e689b935222c226475726174696f6e223a32302c226d657461223a7b226f776e6572223a224f274e65696c227d7d2c226f726967696e223a313739373835373635387d', false, 4);
INSERT INTO public.floor_events VALUES ('live', 'e4', '2026-12-21 12:54:19.348049+00', '\x7b226964223a226534222c2274797065223a226f7065726174696f6e5f66696e6973686564222c226174223a312c226172726976616c223a352c226a6f625f6964223a224c33222c226f726967696e223a313739373835373635387d', false, 5);
INSERT INTO public.floor_events VALUES ('live', 'e5', '2026-12-21 12:54:19.348049+00', '\x7b226964223a226535222c2274797065223a22666c6f6f725f6368616e676564222c226174223a312c226172726976616c223a362c226669656c6473223a7b226d616368696e6573223a5b7b226964223a225433227d5d7d2c226d657461223a7b226279223a22706c616e6e696e67227d2c226f726967696e223a313739373835373635387d', false, 6);
INSERT INTO public.floor_events VALUES ('live', 'e6', '2026-12-21 12:54:19.348049+00', '\x7b226964223a226536222c2274797065223a226f7065726174696f6e5f66696e6973686564222c226174223a312c226172726976616c223a372c2273657175656e6365223a312c226a6f625f6964223a22e689b935222c2270726573756d6564223a747275652c226f726967696e223a313739373835373635387d', false, 7);
INSERT INTO public.floor_events VALUES ('live', 'e7', '2026-12-21 12:54:19.348049+00', '\x7b226964223a226537222c2274797065223a226f7065726174696f6e5f70726f6772657373222c226174223a312c226172726976616c223a382c226a6f625f6964223a224c31222c2272656d61696e696e67223a3732302c226f726967696e223a313739373835373635387d', false, 8);
INSERT INTO public.floor_events VALUES ('live', 'e8', '2026-12-21 12:54:19.348049+00', '\x7b226964223a226538222c2274797065223a226f7065726174696f6e5f61626f72746564222c226174223a312c226172726976616c223a392c226a6f625f6964223a224c32222c2272656d61696e696e67223a3330302c226f726967696e223a313739373835373635387d', false, 9);
INSERT INTO public.floor_events VALUES ('live', 'e9', '2026-12-21 12:54:19.348049+00', '\x7b226964223a226539222c2274797065223a226f7065726174696f6e5f70696e6e6564222c226174223a312c226172726976616c223a31302c226a6f625f6964223a224c34222c226d616368696e65223a225433222c226f726967696e223a313739373835373635387d', false, 10);
INSERT INTO public.floor_events VALUES ('live', 'e10', '2026-12-21 12:54:19.348049+00', '\x7b226964223a22653130222c2274797065223a226d616368696e655f646f776e222c226174223a312c226172726976616c223a31312c226d616368696e65223a225431222c22706175736573223a747275652c226f726967696e223a313739373835373635387d', false, 11);
INSERT INTO public.floor_events VALUES ('replayed', 'e1', '2026-12-21 12:54:20.943266+00', '\x7b226964223a226531222c2274797065223a226f7065726174696f6e5f73746172746564222c226174223a302c226172726976616c223a322c226a6f625f6964223a224c31222c226d616368696e65223a225431222c226164686572656e6365223a22696e5f7475726e222c226f726967696e223a313739373835373636307d', false, 2);
INSERT INTO public.floor_events VALUES ('replayed', 'e2', '2026-12-21 12:54:20.943266+00', '\x7b226964223a226532222c2274797065223a226a6f625f68656c64222c226174223a302c226172726976616c223a332c226a6f625f6964223a224c32222c226f726967696e223a313739373835373636307d', false, 3);
INSERT INTO public.floor_events VALUES ('replayed', 'e3', '2026-12-21 12:54:20.943266+00', '\x7b226964223a226533222c2274797065223a226a6f625f6164646564222c226174223a302c226172726976616c223a342c226a6f625f6964223a22e689b935222c226669656c6473223a7b226964223a22e689b935222c226475726174696f6e223a32302c226d657461223a7b226f776e6572223a224f274e65696c227d7d2c226f726967696e223a313739373835373636307d', false, 4);
INSERT INTO public.floor_events VALUES ('replayed', 'e4', '2026-12-21 12:54:20.943266+00', '\x7b226964223a226534222c2274797065223a226f7065726174696f6e5f66696e6973686564222c226174223a302c226172726976616c223a352c226a6f625f6964223a224c33222c226f726967696e223a313739373835373636307d', false, 5);
INSERT INTO public.floor_events VALUES ('replayed', 'e5', '2026-12-21 12:54:20.943266+00', '\x7b226964223a226535222c2274797065223a22666c6f6f725f6368616e676564222c226174223a302c226172726976616c223a362c226669656c6473223a7b226d616368696e6573223a5b7b226964223a225433227d5d7d2c226d657461223a7b226279223a22706c616e6e696e67227d2c226f726967696e223a313739373835373636307d', false, 6);
INSERT INTO public.floor_events VALUES ('replayed', 'e6', '2026-12-21 12:54:20.943266+00', '\x7b226964223a226536222c2274797065223a226f7065726174696f6e5f66696e6973686564222c226174223a302c226172726976616c223a372c2273657175656e6365223a312c226a6f625f6964223a22e689b935222c2270726573756d6564223a747275652c226f726967696e223a313739373835373636307d', false, 7);
INSERT INTO public.floor_events VALUES ('replayed', 'e7', '2026-12-21 12:54:20.943266+00', '\x7b226964223a226537222c2274797065223a226f7065726174696f6e5f70726f6772657373222c226174223a302c226172726976616c223a382c226a6f625f6964223a224c31222c2272656d61696e696e67223a3732302c226f726967696e223a313739373835373636307d', false, 8);
INSERT INTO public.floor_events VALUES ('replayed', 'e8', '2026-12-21 12:54:20.943266+00', '\x7b226964223a226538222c2274797065223a226f7065726174696f6e5f61626f72746564222c226174223a302c226172726976616c223a392c226a6f625f6964223a224c32222c2272656d61696e696e67223a3330302c226f726967696e223a313739373835373636307d', false, 9);
INSERT INTO public.floor_events VALUES ('replayed', 'e9', '2026-12-21 12:54:20.943266+00', '\x7b226964223a226539222c2274797065223a226f7065726174696f6e5f70696e6e6564222c226174223a302c226172726976616c223a31302c226a6f625f6964223a224c34222c226d616368696e65223a225433222c226f726967696e223a313739373835373636307d', false, 10);
INSERT INTO public.floor_events VALUES ('replayed', 'e10', '2026-12-21 12:54:20.943266+00', '\x7b226964223a22653130222c2274797065223a226d616368696e655f646f776e222c226174223a302c226172726976616c223a31312c226d616368696e65223a225431222c22706175736573223a747275652c226f726967696e223a313739373835373636307d', false, 11);
INSERT INTO public.floor_events VALUES ('real', 'e1', '2026-12-21 12:54:21.914977+00', '\x7b226964223a226531222c2274797065223a226f7065726174696f6e5f66696e6973686564222c226174223a32383230302c226172726976616c223a322c226a6f625f6964223a224c31222c226d616368696e65223a225431222c226f726967696e223a313737343637343030307d', false, 2);
INSERT INTO public.floor_events VALUES ('real', 'e2', '2026-12-21 12:54:21.914977+00', '\x7b226964223a226532222c2274797065223a22637265775f6368616e676564222c226174223a32383230302c226172726976616c223a332c2263726577223a227465636873222c22636f756e74223a322c226f726967696e223a313737343637343030307d', false, 3);
INSERT INTO public.floor_events VALUES ('real', 'e3', '2026-12-21 12:54:21.914977+00', '\x7b226964223a226533222c2274797065223a22666c6f6f725f6368616e676564222c226174223a32383230302c226172726976616c223a342c226669656c6473223a7b226d616368696e6573223a5b7b226964223a225433222c226d61696e74656e616e6365223a5b7b226964223a22706d222c226475726174696f6e223a392c226c6174657374223a307d5d7d5d7d2c226f726967696e223a313737343637343030307d', false, 4);
INSERT INTO public.floor_events VALUES ('real', 'e4', '2026-12-21 12:54:21.914977+00', '\x7b226964223a226534222c2274797065223a226d61696e74656e616e63655f73746172746564222c226174223a32383236302c226172726976616c223a352c226d616368696e65223a225433222c226d61696e74656e616e6365223a22706d222c226f726967696e223a313737343637343030307d', false, 5);
INSERT INTO public.floor_events VALUES ('real', 'e5', '2026-12-21 12:54:21.914977+00', '\x7b226964223a226535222c2274797065223a226d616368696e655f646f776e222c226174223a32383332302c226172726976616c223a362c226d616368696e65223a225431222c22756e74696c223a32383530302c22706175736573223a66616c73652c226f726967696e223a313737343637343030307d', false, 6);
INSERT INTO public.floor_plans VALUES ('live', 1, '99ad719a-ea20-44bf-a593-6d0c7efd05e8', 'request', 1, '2026-12-21 12:54:19.097087+00', '{"outcome": "feasible", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "weighted_flow_time": 0.18, "workload": 0.5, "setup_time": 2.2, "makespan": 0.3, "moves": 10}, "value": 174.6, "bound": 172.8}], "metrics": {"workload": 140, "setup_time": 20, "changeovers": 0, "makespan": 70, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 220, "weighted_flow_time": 220, "moves": 0}, "violation_count": 0, "now": 0, "now_at": "2026-12-21T12:54:18+00:00", "blocked_count": 0, "change_counts": {"added": 4, "removed": 0, "moved": 0, "retimed": 0, "newly_late": 0, "no_longer_late": 0}, "at_risk_count": 1}', '\x', '\x789ced574b6fe23010fe2fbe6e8a92100acdad7bde636f2b1499c4808b6323c7812d88ffbe33ce3ba48556455ba97b028fc7f3f8e699239134652494b9100e313c65512eb9212149b9cc0d230e519aafb8048aeffaf7779e7fe77b4f9e1f4e82d09bfd70ddd07549f9f2a0642d4ae5265628992c19cdf842a0a84c891d4ba2c50b90632533a3f3d8288d4a16cf2c367c070f7e1fc94a5141c223d933be5a1b7861a84eb864594642cf69c84ba1f611aa26a13bf26670a3f446289ae07902fa98c9b725833ff21d92d20dcbb654e2fd188e6ac750a47b72c88e8a1cd8bc6930ba77c842e532c1933f9a9de6c0c98ce671668daa757881dbd301e7784de58a81600ddc6e5be5144ee8c84bf4ac16c565c7c116dd284345dbeb3e6f434ee99f1ea5858aefbbc370d98bd27deb3d57821a0e318100a0bf345ea3441b0e0ebe92270fc2b4d22adf56215e5013afa38c1feaa0a32d0d3c058dee281714e21f2db54aad815d5244cd85e44ad45e1666a36931154c2654570ab634cfd0d02515196ba7c0b4171d6f203ab9e1821face736b520ceb44ee12dd335264702c1013b7f210cf50d10f0bca4291798d43f49a532839818aba2fc87da19e6549334f6e6b2fbafb08d43b7c306c28798c61d261bb3ca41cd5248735343a77329b95cd56788ce81c9fab8c52e802f4f4e8dc6f85d68040d1c4105c7f4121c7d17ae641b8423e861f63970d87ae1d23049655c6629e66cc98a701525e4ff2f214c1affada479fc6e2514bc0b8d6f5a42702c8663358e6c1fd64cc072c16c8e2438bd119284d144f06613a933a6e4bea258f201a63e38951acb596bbafc6e68a89fd78db4051761adc576bb99c03a434da479b62121ec4d4d57b1e57486c4ec764800c7bf44e261da42a2db60ed383a83c2f35fc362fa09584c3e8445bf8a6e80453088c5fdedb0987cb0423e0b8b87332ce6b6d5adda6b6c677d037ae0bcbdd0a30c3bb21b19d5a0ae3664ff8288fe884491303eab55db2825cabfb166fbac3ba2cba3547b8b06fc5e8ece42a878c392e2e59e6a6cc1a59c5c42cf95d55d31caed570d4d124b2d1aabed29b69a208de6455fdf55af5a7f35432793c234b6172f117c45b0cae4482810af5bb4811e5e37a5ab7ac65633f854c9b3c83e2bb79716ad956bdd34aa995ae46a10376df4cb183326adb2bcaa6a6e684cf0058c999f4e7f018fba14de');
INSERT INTO public.floor_plans VALUES ('live', 2, '90636e73-23e4-499d-b5f8-2e99cea88876', 'request', 11, '2026-12-21 12:54:19.842126+00', '{"outcome": "optimal", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "weighted_flow_time": 0.18, "workload": 0.5, "setup_time": 2.2, "makespan": 0.3, "moves": 10}, "value": 79.371, "bound": 79.371}], "metrics": {"workload": 52, "setup_time": 10, "changeovers": 0, "makespan": 40.016666666666666, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 52.03333333333333, "weighted_flow_time": 52.03333333333333, "moves": 1}, "violation_count": 0, "now": 0.016666666666666666, "now_at": "2026-12-21T12:54:19+00:00", "blocked_count": 2, "change_counts": {"added": 0, "removed": 2, "moved": 1, "retimed": 1, "newly_late": 0, "no_longer_late": 0}, "at_risk_count": 0}', '\x789c4d8fd16ec3200c45ff85678a304dd2966fd8639f165511225e8616a002d297aaff5ebb53a7098164dfeb7bf05de41296908415469b61076667e00cc6f69d85e3a790e2ba3a8f1153abc28ea3f800eaf13dd303740e06e4975b2b5e24a9dd5bddb33a6890a6d36fc385d24a8ea12265dd39ca8e3caed9a465dad65582d264a31c3bbe26b53c0dffb50765b85a719ef20d0bb9c8ddb0c43af96f97169c85054dade2fccf54d0e73233eb8a690e69f9c36aa52530c830481dfbdf8ab17b75eaa56150de9acf115f8b1b75e8652b1b6d414a7421354c2e79e42f3c9e9c385c7e', '\x789cdd56c192da300cfd958caf4d9924c0d2cdadbd75668f7b6b998c89bdc4c5d88ced90ee32fc7b65270e0924c0b63d2d272c2992fc243deb8004de52948a92f31019b6a55929984129da32511a8a4224155b330192244a1e3ec7c9e7247e8e93743e4be32f9fa2288d22d47cf92645eb4a962697d633923b50620e465af23d25d9ea15a4b914daa8323752d918ab5f34376c0ff63f0e682dc13c3da08ab27561e00b831561826a8dd2383c895fb8ac321b19a5d124fe021aa9365c6262cf7388474db96b0c924912a22dde50bdc3c2eaa770947b6a5d46c710ed312fc16cf138992e20c64a9682f8e37109b6d428966b97561b659ef483c45188f2028b3505cf0a8ca36ecc593489e287ee0f70839bbd66bfe4aa36eeddb82337d260de85e1dcf624dee2df67920e4cf364124dbbbf613407cc3c56162a2639360c0a08d5b2d0e0bcb0d15ced18c0829e63a8e95ac972e7db61854d5e649abdb50d62f33c2159cbf01e338e579c662f4a6e6d95ce007398f5ad326c067bf3b1ed4d222b51dfcb669b634e05c1cac7dce152dbdc5f30d7b4db42f15971076a5b1ac6d99bc3c2b71435b81d811d552d4e0704c584449f2c34ad0604f6fc82b78cdba9f8867c4c0d353463085c5552e1923fd32d7a8e6f8376a71904bb349aa6d143d7c815dfa3a2e81666cbb480ab520826d6280536802394f48d8a56bbb3cc633f743388993054609137b5b495ad3f3c86bef5920fd07ad13b3bef4adf8dc3e6a29e709b7e00dc66d16d3eee2117df33b1b36b13fbf55d131b9f6b17cdbc0ebd0dff635e6114ef99d7e9ecfdf3da9c8706f6e0df04df58cdf56b8fa754dd605f99ecba45e1583f84fe79711caa28a758d7d341ecd36d8b4f28269c9db690512e6cbe1ec3f5b4d880eb31c03a464dd8f6527712e3d0837ed994c27573661b396f6f864da698de9c8fb16bd60b68e287316c86faeedfb099ff3536fd26fc2b6ca2c9e3e305364bd772ebee82d27b84419e8457b73aebc271e3c9856744bffa4caf7bb8d81566b05559b7404c9ea78d94bcf99b2b5ae93ef9354721ab318e01d56d9e5871996f28b9b59128e800771032f3b36ca1d71a8004f17713301d3822268114c14fd8f97ea230a80a961756650738a89829022103b840b081f4c404d94e6de226d7e21694935ec4e782065cbab010af909c803300a4c2caf251034f29808084bbdfd273bf5bda31215e6a196def0e750e4f53b4ac175c728bf6778ac2f65beaacc36fd6458fee8e2e86ad3c710d2b68c55f335899a92f61c625e4a53ab201821be5aebba8a5cdb419f3bee436a5f5c7affdb62bee93ce289ddc35edfd741737d39db977ed7de92e8fc73fc160866e');
INSERT INTO public.floor_plans VALUES ('replayed', 1, '99cb34e8-86b8-4a8e-8a8b-0f5d9716630a', 'request', 1, '2026-12-21 12:54:20.720833+00', '{"outcome": "feasible", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "weighted_flow_time": 0.18, "workload": 0.5, "setup_time": 2.2, "makespan": 0.3, "moves": 10}, "value": 174.6, "bound": 172.8}], "metrics": {"workload": 140, "setup_time": 20, "changeovers": 0, "makespan": 70, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 220, "weighted_flow_time": 220, "moves": 0}, "violation_count": 0, "now": 0, "now_at": "2026-12-21T12:54:20+00:00", "blocked_count": 0, "change_counts": {"added": 4, "removed": 0, "moved": 0, "retimed": 0, "newly_late": 0, "no_longer_late": 0}, "at_risk_count": 1}', '\x', '\x789ced574b73da3010fe2fbad6616c6342ea5b7bee31b70ee311b6000559f2c8323430fcf7eeca6fe3049209d3cca427d06ab58f6f9f3e12495346425908e110c3531615921b129294cbc230e210a5f99a4ba0f8ae7f7fe7f977bef7e8f9e12c087df79beb86ae4baa9707251b51aa30b142c964c568ce970245e54aec58122d9f811c2b991b5dc4466954b27c62b1e13b78f0fb48d68a0a121ec99ef1f5c6c00b4375c225cb73127a4e4b5e09b58f503509dd89f700374a6f85a2099e67a08f9922ab18fc89ef90946e599e5189f75338aa1d4391eec9213b2a0a60f3e6c1e4de214b55c8044ffee4e1b4004e66348f736b54a3c30bdc810e38c71b2ad70c046be076bb2ae77042479ea327b52c2f7b0e76e846192aba5e0f795b724aff0c281d547cdf1d87cb5e54ee5befb912d47088090400fda5f10625da7070f0953c7a10a6b55645568778494dbc89727e68828eb6b4f09434baa35c50887fb4d22ab506f649113517922b517b599a8da6c5543099505d2bc86891a3a12b2a72d64d81f9203ade48740ac3053f58cf6d6a419c6993c219d30d264702c1013b7f210ccd0d10f0bca2291798d43f49ad32879818aba2fa87da19e6549b34f6e6b2fb2fb04d43b7c706c2c798a63d261bb3da41cd524873d340a70b29b95c376788ce81c9e6986117c09727a74163fa263482168ea086637e098ea10b57b28dc2110c30fb18386cbd706998a432aeb21473b66245b8ca12f2ff9710268dff5ad2fcf86a2514bc098d2f5a42702c87633d8e6c1fd64cc072c16c8e2438bd119284d144f076136932a6e2bea2588a11a62138b51acbd968bafc6e6ca89fd78db4051761adc576bb99c13a434da479be2521ec4d6d57b1e57486c4c3ed900860f1f987487c9f7790e837583b8ecea0f0fc97b0987f0016b3776131aca21b60118c62717f3b2c66efac908fc2e2fb19160bdbead6dd35b6b7be013d705e5fe851861dd9ad8c7a50d71bb27f41c47044a248189ff5aa6d9412d5df58b37dde1fd1d551aabd45037e2f47672954bc6549f9724f35b6e04a4e21a1e7cafaae1ce5f6ab862689a5968dd5f6145b4d90468bb2afefea579dbf9aa19349691adb8be708be22586d72241488d71dda480f6f9ad2553d23d30c3e558a3cb2cfaaeda543ebe45a3f8d1aa60eb91ec46d1bfd34c64c49a72cafaa9a1b1a137c026316a7d35fc19713fe');
INSERT INTO public.floor_plans VALUES ('replayed', 2, '753b7643-f4e6-4243-a128-a4b82ef6e7ee', 'request', 11, '2026-12-21 12:54:21.432369+00', '{"outcome": "optimal", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "weighted_flow_time": 0.18, "workload": 0.5, "setup_time": 2.2, "makespan": 0.3, "moves": 10}, "value": 79.37933333333334, "bound": 79.37933333333334}], "metrics": {"workload": 52.016666666666666, "setup_time": 10, "changeovers": 0, "makespan": 40.016666666666666, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 52.03333333333333, "weighted_flow_time": 52.03333333333333, "moves": 1}, "violation_count": 0, "now": 0.016666666666666666, "now_at": "2026-12-21T12:54:21+00:00", "blocked_count": 2, "change_counts": {"added": 0, "removed": 2, "moved": 1, "retimed": 1, "newly_late": 0, "no_longer_late": 0}, "at_risk_count": 0}', '\x789c4d4edb6ec3200cfd179eddc8904b57bea18f7d1aaa2244bc2c5a800ad2bd54fbf7d9d93a4dc848e7e273fc50b92cf392945506cd70d0e660f4451bdb77d6e0ab02755b7da04869abca3aa7ce9a39990b7fc8ef6834bcf9b5d21558ed9e6aab40c3801a4c874fc395d34a8e4b25ce7a489475b28e624248f77505dd20db38c7ba7d13e134fcd7be38c3d74ad3983fa9b08bdd1b9558c7f0eed34c93b21a992a3e7c8c85422e9374dd284d4b9aff6ab141d05264a4a879e97f50bba3e32f9223dae6d48391da7cdf428e72ba1318fd92364a3e05da996f68025c0f', '\x789cdd564d93db2810fd2b2aae515c48f28c33ba25b7adca716e1b970a0bc622c6e00264ed8ccbff7d1bf461c9962d3bc9293a89a6a19bd7af1f1c90245b8652590a1122cbb72c2b25b728455b2e4bcb508894e66b2ec112e3f8f973147f8ea3d7284e9fe6698c3f619c628c9a951f4a765ba9d2e6caed8cd40e26890027a3c49ed16cf50ed65c496375995ba55d8cd54f965bbe07ff7f0f68adc03d3da08af175616185259a72c98c4169149ecc6f4255998b8c523c8bbec08cd21ba10875e32788c76cb96b1ce2591ca22dd930b323d2cd2730547be6b6c4c710ed8928c16df1324b162f49f7cd43b452a5a42333c725ecc0ace6b9f1c976b19fe2198e9efbdf30950887282f885c3388af6131ee6736c797abddf9dfb39f6a553b0f70e9d9adb244f4c13af73d99b7e4bf334b0f4c7780a4ff8d633ee2d622ea00e54a10cba1cc50530715c90b17cd5798034ce83582caafb52a772d6956c4e64566f847472397e709d9da46f6840bb2122c7bd36aeb931f9a326227e84a5525eb43b8d4722298a444b70176a4342ed137220cebb32a3aafec6258d991c296960bfee181f0acc338f1b4215da3ec98ee703a202826e4fedd41d3cd80c18ddfc8960bd73bdf501bd6400dad8f73fa63f266a6de711aa13bdd20d8a55392e2e7348e3a275fd6f6bc9a6da1a16c87ae2ea5e4728d5250031842fd3e98ec66774e79dc42df6d844bcb249179533857c67ae1316c4915ff21529d77a16fc4fb7816fd2ecff083b4bac1a8ebb0f9a827dc92bf00b7399e56da0172d13dbd38bfd58b5f2f7a71148066323a9f5d34fd3aa6fa77f46b34d5afd08a03b72bfd9acc1fefd7663cd6b08756ed5b6235c7af773ca5ea1bfb4667d71485617dc5b517875747cd0423a6ee0eeaae6e577cca0815fcf40ab9aa85cdea3b6e8a72c4a906ace7d484ed0e75a7308e5dd597a4949ecd992372de9d8cd84c73b3396f634fd60b68a2e76bd88cf1eef7b079fa656c8624fc256cf0ece5e5029ba5a7dcbafff4185caf608fc387de6f6e4baf95a72d5b856c1f39c9633b5e3c14e6cd0b1384abd571ab94687e73cd2a3314c7662855754d83606a5a475642e51b46a7de221a18e20752656dafbbd218034083f91f1b701378a1a68192c10f78edfd406150153c2fdc946bf0a0e2b608a40ae000c106d29333e498dcc48d6fc52d98a08388af050b84f261215ea10485cd00908a68a7570d3ca5048192fe7ccbf66ef0cf7742696b758ab7f7833a87ef095ad64f5b3a752dec3483776f69b29efeb92d067278f4315ce5a927b4649578cfe0b1ccda126642415eba671b11c0abda7697f47499363230b44c4bdeb03dbbb57df35094aecacd5d6a304c773199eedcdf7b8fa5bb3c1eff071dd18c48');
INSERT INTO public.floor_plans VALUES ('real', 1, 'e88ac6b0-4681-49d9-8f00-1533fe7d6110', 'request', 6, '2026-12-21 12:54:22.772148+00', '{"outcome": "optimal", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "weighted_flow_time": 0.18, "workload": 0.5, "setup_time": 2.2, "makespan": 0.3, "moves": 14}, "value": 787.52, "bound": 787.52}], "metrics": {"workload": 60, "setup_time": 20, "changeovers": 0, "makespan": 1430, "tardy_jobs": 1, "weighted_tardy_jobs": 1, "total_tardiness": 30, "weighted_tardiness": 30, "max_tardiness": 30, "flow_time": 1414, "weighted_flow_time": 1414, "moves": 0}, "violation_count": 0, "now": 471, "now_at": "2026-03-28T13:51:00+01:00", "blocked_count": 0, "change_counts": {"added": 2, "removed": 0, "moved": 0, "retimed": 0, "newly_late": 1, "no_longer_late": 0}, "at_risk_count": 0}', '\x789c4550cb6ac4300cfc175feb2cb293a626dfd0636e2104e3a869583f829d6d29cbfe7ba5a474c10c923c9a91741729afcb1a452734e8b682bad2a687b603a0f7028a5048b179eb3060dc8be88641bc2baa151b368f14f49469a35bf843534303f2c3fa82a324b2260e37f414186d80180d30be727cf246f2c829ac05c9e1ce06dd70ea808c37ef4f5017202209d2e7d1ac9e6aff840749d952709ed21766a252cb8e3994c97ddab8e02cba862ad9baeb94d1a53cb3e386715ee37298b37e05176da462b574db5d0a3cd8c069b06bdc31dae8f038465ff381c2f3063413efcdeb8a6fc4abff11f2cd1c1bab96fec6c72f2de8684a', '\x789cd5574b8fa33810fe2fbe4ea617f348d21c579adb1ce7b68a9003eec4136323639249b7f2dfb76c30181a92cc1e56bb52ab85cb55e57a7cfe5cf940829414a5a2e17c85342b69d608a6518a4a261a4dd10a49c50e4c80240cc2f5d720fa1a6e7f04eb3408e0ef4b80e13fea2cdfa50057e85ba36445fff8932a0e76e0a0d1b934872059811ee120ab253fd322db5f419a4b516bd5e45a2aa3bdff4973cdcea0ffd7073a48504f3fd085b2c351838526aa6082d6354af16a10bf7179c94c10280d5ef01676a43a71490ab34ee03caa9baa53085fc2152ac989d61511663f82a53c53e332beadd099f006d436dbcd4b029a7bd988c22d6f3bd0a55ab1bcb661f5a7ac83c921b0ce8f441c287856a01cf867e23882b5c9e59afd94fb493213b9969a703f71633b5790c89ef16b2af26a83631ccf57addde9ca10982a30c98966d01b6884c99ae447e3d4b68541c6e80786761d946c2a879f3dd1f931abd97b8f2813ce50a45646ce8471b2e7347b53b24469bcc1536146f41870384a13ec03ae9017d1460ee1d490b1368ea05dd4342bde989e1be9aca7d0f70406b34ac9a064ba9e130e9a44816241ae351856a4a94d3d00bbd4071c9e406106098d669cbddbf25ac06eb66b8b2be26a041748f5d5ff40800538f7bb2978bf03829a94153777f48d948cb7778917c81ddf9705af90ff6d4b84a36d3c527c5cf327d53e17f4d512466c95c256c942c565ab6809970c4cde08afa196aa11828943bf0648bc53d12f2b4347c6d2de46c284a682889cb64035c8e8546f2b07d5f0bf01d5118eda231c8abadc86089227186582a32009f133380a2738c23e84ecee08400095a047108e83c041c8b2d832845ebd77225c8690550b476a0b104a827f01421d642e949ea01e43ded1907764d81ed891d67d4116128bd3f87162c944a9f5fcb84ae31c6f4bd88ffe7fd8ff5d06bd03faa5fe56259a61c578eb7576a1ad4f511e28c5931969b6ad33b354df56f3b04cbb0acb76307079d84741514e49dd56aa68fab61694143083f56b8ff83b8bc7d1803bab34f6e8899ea27b6f24e987173bdc8cfa266cbf33d3ebbc0f9ae84cb1fa3485b5a5a93eeff612dad4bbcfd9d42d61cda73e73bf5ceaf7959eaec898bd66e7b98725095ee2cda792ec2c4e0ffe6cd64f06fe5dc077a794beb2f89ed9e757c91c6fe96538de918a9b18a3d5834979fa8e45416cdcc2757777584bc9bdfcf612ca0771e62de9c3011525501018008f94176ea8dd86eb4fcee33059db814ed18be751d3fc580f1e43e7118f3c861665faea0e7835bf35a6d1e3367ac776de21dde4987359d36234ba6e87c765bbcc3b534a59ba7b1ed26e3b138b90978ee6e0eb319fedb9cc4f3642b0bd1065f8a86b4423e0ed146eafa565fb5b88148595b68c04d773d7beca67a7eb7d2a6aead712bda0177ecd0c395a636b2764c62538564e3e4f7b1e9f3dc54295a2f0b3a6a9336bd8bd419eccbbc363c2ea953cb19d1e466ce471cc5314f0cfc289eec5b3bbddfe06e8bdd479');
INSERT INTO public.floor_states VALUES ('live', '\x7b226c61796f7574223a7b226d616368696e6573223a5b7b226964223a225431227d2c7b226964223a225432227d5d2c22736574757073223a5b7b2264656661756c74223a31307d5d2c226f726967696e223a22323032362d31322d32315431323a35343a31382b30303a3030227d2c226c6f7473223a7b224c31223a7b226a6f62223a7b226964223a224c31222c2266616d696c79223a2242222c226475726174696f6e223a33302c22647565223a34307d7d2c224c32223a7b226a6f62223a7b226964223a224c32222c2266616d696c79223a2241222c226475726174696f6e223a33302c22647565223a38307d7d2c224c33223a7b226a6f62223a7b226964223a224c33222c2266616d696c79223a2242222c226475726174696f6e223a33302c22647565223a3132307d7d2c224c34223a7b226a6f62223a7b226964223a224c34222c2266616d696c79223a2241222c226475726174696f6e223a33302c22647565223a3136307d7d7d2c2273746174696f6e73223a7b225431223a7b7d2c225432223a7b7d7d2c22746f6f6c73223a7b7d7d', '\x7b2277616974696e67223a7b224c34223a2231227d2c2272756e6e696e67223a7b225431223a5b5b224c31222c2231222c2242222c315d5d7d2c226f757461676573223a7b225431223a5b7b227374617274223a312c22656e64223a6e756c6c2c226964223a22653130222c22706c616e6e6564223a66616c73652c22706175736573223a747275652c2270656e64696e67223a66616c73657d5d2c225432223a5b5d2c225433223a5b5d7d2c22656e6473223a7b224c31223a3732317d2c226172726976616c73223a7b224c34223a307d2c226d6f756e746564223a7b225431223a5b2242222c5b5d2c6e756c6c5d2c225432223a5b6e756c6c2c5b5d2c6e756c6c5d2c225433223a5b6e756c6c2c5b5d2c6e756c6c5d7d2c22746f6f6c73223a7b7d2c227065725f6c6f745f746f6f6c73223a5b5d2c226d61696e74656e616e6365223a7b7d2c2263616c656e64617273223a227b5c226f726967696e5c223a205c22323032362d31322d32315431323a35343a31382b30303a30305c222c205c2274696d655f7a6f6e655c223a206e756c6c2c205c2263616c656e646172735c223a206e756c6c7d222c2263616c656e6461725f6f66223a7b7d2c2270617573696e67223a5b5d7d');
INSERT INTO public.floor_states VALUES ('replayed', '\x7b226c61796f7574223a7b226d616368696e6573223a5b7b226964223a225431227d2c7b226964223a225432227d5d2c22736574757073223a5b7b2264656661756c74223a31307d5d2c226f726967696e223a22323032362d31322d32315431323a35343a32302b30303a3030227d2c226c6f7473223a7b224c31223a7b226a6f62223a7b226964223a224c31222c2266616d696c79223a2242222c226475726174696f6e223a33302c22647565223a34307d7d2c224c32223a7b226a6f62223a7b226964223a224c32222c2266616d696c79223a2241222c226475726174696f6e223a33302c22647565223a38307d7d2c224c33223a7b226a6f62223a7b226964223a224c33222c2266616d696c79223a2242222c226475726174696f6e223a33302c22647565223a3132307d7d2c224c34223a7b226a6f62223a7b226964223a224c34222c2266616d696c79223a2241222c226475726174696f6e223a33302c22647565223a3136307d7d7d2c2273746174696f6e73223a7b225431223a7b7d2c225432223a7b7d7d2c22746f6f6c73223a7b7d7d', '\x7b2277616974696e67223a7b224c34223a2231227d2c2272756e6e696e67223a7b225431223a5b5b224c31222c2231222c2242222c305d5d7d2c226f757461676573223a7b225431223a5b7b227374617274223a302c22656e64223a6e756c6c2c226964223a22653130222c22706c616e6e6564223a66616c73652c22706175736573223a747275652c2270656e64696e67223a66616c73657d5d2c225432223a5b5d2c225433223a5b5d7d2c22656e6473223a7b224c31223a3732307d2c226172726976616c73223a7b224c34223a307d2c226d6f756e746564223a7b225431223a5b2242222c5b5d2c6e756c6c5d2c225432223a5b6e756c6c2c5b5d2c6e756c6c5d2c225433223a5b6e756c6c2c5b5d2c6e756c6c5d7d2c22746f6f6c73223a7b7d2c227065725f6c6f745f746f6f6c73223a5b5d2c226d61696e74656e616e6365223a7b7d2c2263616c656e64617273223a227b5c226f726967696e5c223a205c22323032362d31322d32315431323a35343a32302b30303a30305c222c205c2274696d655f7a6f6e655c223a206e756c6c2c205c2263616c656e646172735c223a206e756c6c7d222c2263616c656e6461725f6f66223a7b7d2c2270617573696e67223a5b5d7d');
INSERT INTO public.floor_states VALUES ('real', '\x7b226c61796f7574223a7b226f726967696e223a22323032362d30332d32385430363a30303a30302b30313a3030222c2274696d655f7a6f6e65223a224575726f70652f4265726c696e222c2263616c656e64617273223a5b7b226964223a2264617973222c226f70656e223a5b7b2266726f6d223a2230363a3030222c22746f223a2231343a3030227d5d7d5d2c226372657773223a5b7b226964223a227465636873222c22636f756e74223a317d5d2c22736574757073223a5b7b2264656661756c74223a32302c2263726577223a227465636873227d5d2c227472616e7366657273223a7b2264656661756c74223a357d2c22746f6f6c73223a5b7b226964223a22626f617264222c22636f756e74223a337d5d2c2266616d696c696573223a5b7b226964223a22636f6c64222c2274656d7065726174757265223a2d34302c22746f6f6c73223a7b225431223a5b22626f617264222c22626f617264225d2c225432223a5b22626f617264225d7d7d5d2c226d616368696e6573223a5b7b226964223a225431222c2263616c656e646172223a2264617973222c22706175736573223a747275657d2c7b226964223a225432222c226d61696e74656e616e6365223a5b7b226964223a227765656b6c79222c226475726174696f6e223a36302c226561726c69657374223a313330302c226c6174657374223a313430307d5d7d5d2c2270726f6475637473223a5b7b226964223a2250222c226f7065726174696f6e73223a5b7b226964223a22636f6c64222c226475726174696f6e223a39307d2c7b226964223a2273616d706c65222c226475726174696f6e223a31302c2273616d655f6d616368696e655f6173223a22636f6c64222c226d61785f776169745f6166746572223a7b22636f6c64223a33307d7d5d7d5d7d2c226c6f7473223a7b224c31223a7b226a6f62223a7b226964223a224c31222c2270726f64756374223a2250222c2266616d696c79223a22636f6c64227d7d2c224c32223a7b226a6f62223a7b226964223a224c32222c226475726174696f6e223a7b225432223a33307d2c2272656c65617365223a313430302c22647565223a313430307d7d7d2c2273746174696f6e73223a7b225431223a7b2263616e5f7061757365223a747275657d2c225432223a7b226d61696e74656e616e6365223a7b227765656b6c79223a7b226475726174696f6e223a333630307d7d7d7d2c22746f6f6c73223a7b22626f617264223a337d2c226372657773223a7b227465636873223a317d7d', '\x7b2277616974696e67223a7b224c31223a2273616d706c65222c224c32223a2231227d2c2272756e6e696e67223a7b7d2c226f757461676573223a7b225431223a5b7b227374617274223a32383332302c22656e64223a32383530302c226964223a226535222c22706c616e6e6564223a66616c73652c22706175736573223a66616c73652c2270656e64696e67223a747275657d5d2c225432223a5b5d2c225433223a5b5d7d2c22656e6473223a7b7d2c226172726976616c73223a7b224c31223a32383230302c224c32223a38343030307d2c226d6f756e746564223a7b225431223a5b22636f6c64222c5b22626f617264222c22626f617264225d2c6e756c6c5d2c225432223a5b6e756c6c2c5b5d2c6e756c6c5d2c225433223a5b6e756c6c2c5b5d2c6e756c6c5d7d2c22746f6f6c73223a7b22626f617264223a337d2c227065725f6c6f745f746f6f6c73223a5b5d2c226d61696e74656e616e6365223a7b225432223a7b227765656b6c79223a6e756c6c7d2c225433223a7b22706d223a5b32383236302c32383830305d7d7d2c2263616c656e64617273223a227b5c226f726967696e5c223a205c22323032362d30332d32385430363a30303a30302b30313a30305c222c205c2274696d655f7a6f6e655c223a205c224575726f70652f4265726c696e5c222c205c2263616c656e646172735c223a205b7b5c2269645c223a205c22646179735c222c205c226f70656e5c223a205b7b5c2266726f6d5c223a205c2230363a30305c222c205c22746f5c223a205c2231343a30305c227d5d7d5d7d222c2263616c656e6461725f6f66223a7b225431223a2264617973227d2c2270617573696e67223a5b225431225d7d');
INSERT INTO public.floors VALUES ('live', NULL, '2026-12-21T12:54:18+00:00', 60, '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 600, 1200, 0.05, 2, '2026-12-21 12:54:18.304644+00', '2026-12-21 12:54:19.348049+00', '2026-12-21 12:54:18.304644+00', 11, NULL, 0, '2020-01-01 00:00:00+00', '2026-12-21 12:54:19.598049+00', NULL, NULL, 2, NULL, '[]', NULL);
INSERT INTO public.floors VALUES ('real', NULL, '2026-03-28T06:00:00+01:00', 60, '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, 0, 0.05, 2, '2026-12-21 12:54:21.617861+00', '2026-12-21 12:54:21.914977+00', '2026-12-21 12:54:21.617861+00', 6, 0, 28260, NULL, NULL, NULL, NULL, 1, NULL, '[{"pointer": "/problem/jobs/1", "code": "family_without_tools", "message": "Every declared family needs tools, but the undeclared family \"L2\" will run without any. Add it to `families`."}]', 'Europe/Berlin');
INSERT INTO public.floors VALUES ('replayed', NULL, '2026-12-21T12:54:20+00:00', 60, '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, 1200, 0.05, 2, '2026-12-21 12:54:20.018523+00', '2026-12-21 12:54:20.943266+00', '2026-12-21 12:54:20.018523+00', 11, NULL, 0, NULL, NULL, '5b61fb6a-a8bd-4183-bb2b-1105d5317c85', NULL, 2, NULL, '[]', NULL);
INSERT INTO public.run_problems VALUES ('eaac476a-7327-48bc-ada5-ff7c2ebccefa', '\x7b226e616d65223a22636f6d706c65746564222c226d616368696e6573223a5b7b226964223a224d31222c22696e697469616c5f66616d696c79223a225231227d5d2c22736574757073223a5b7b2264656661756c74223a357d5d2c226a6f6273223a5b7b226964223a224a31222c2266616d696c79223a225231222c226475726174696f6e223a31302c22647565223a32317d2c7b226964223a224a32222c2266616d696c79223a225232222c226475726174696f6e223a31302c22647565223a34367d2c7b226964223a224a33222c2266616d696c79223a225231222c226475726174696f6e223a31302c22647565223a34377d2c7b226964223a224a34222c2266616d696c79223a225231222c226475726174696f6e223a31302c22647565223a34302c2272656c65617365223a31397d5d2c226f626a656374697665223a5b2274617264795f6a6f6273222c226d616b657370616e225d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('c4a94c57-4b49-4ad1-8885-df82c96a774b', '\x7b226e616d65223a2263616e63656c6c6564222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('788e30f7-9bd1-4dee-8980-71f332a586dc', '\x7b226e616d65223a226661696c6564222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('3a8fe73a-1ba1-4ee7-a5eb-7954c1123dcd', '\x7b226e616d65223a2272756e6e696e67222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('ae988a69-b04e-470a-97f4-1fe59569a982', '\x7b226e616d65223a22736574206173696465222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('73d44fcc-2f89-453e-83c4-4265bf664390', '\x7b226e616d65223a22717565756564222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('6b2c1cfa-d071-4e9c-bae1-8fa0a323d0ba', '\x7b226e616d65223a226f6e65206c6f74222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('34d2f88a-a6ff-43ed-bc93-eeb55113b7e7', '\x7b226e616d65223a226f6e65206c6f74222c226d616368696e6573223a5b7b226964223a225431227d5d2c226a6f6273223a5b7b226964223a224c31222c226475726174696f6e223a33307d5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('e88ac6b0-4681-49d9-8f00-1533fe7d6110', '\x789c9d544d6fe23010fd2fbe36749d0f28e2b8d2de7aecad42d1900cc5c5b1b3b603a288ffbe334e48b2abaa52578a483c7ef3e6cd1b9babb04ebd2923362293d96a21f345b67e91ab8d94f43cc8947e4522826ab0fcb00609f7ab73b6c51f3fd169ca4b44051a4d0dce8bcdeb55a89a20355c3ced10ccc4e0ded986c29196d92c2dd28217b7ed6d9b8806aa83323863784909a78c0a0a74b98746e90b452bab6b8a37b63301eb3258ab3947ec2c38dee8df4458dbb361cd91d00770416c8aa72c11a494bf965cf52e7c12dc42e75945701d26024ea034ec3496bdfee229bd25777d19eb00453a0c980a27e567c42389250d9d83a02c39b0925418c82ef4a423cd25ad35847e5548c962be2c968b4f00eb98f76e7733db9ed9b633aab7035327e27707e443b8c485571f183f682ebdb459a687a6d548d9ff9a3db571e5a96c5279e30946e7fbc827fe933d63784bf838827247b4cba15de7d409fdd04b3f6e871ac123f72ec7de9fb3ffed289d371369fe6a8514e6b3565ee3411c25f0583801a709452e353fa48343019b58be73845e14f2bbf630f95dc5c07ccfa8f8a493d0785c1d9e679080d5c14f902cb238307e8f2ed6ae710f9da6ad2555c640e7921bbff13430746d4f358232d957189999cfeedeb10a34a888eda7c0f78ec4f175f5d1fb31bcd7f65cf6b74e3ea66bdab1eea82dd4bc5e0e650740f698f1fd39a26fc1f07eced7fac4eea605fd29fc01e49c7347', NULL, NULL);
INSERT INTO public.run_problems VALUES ('241a5877-7780-43f1-b826-6a9f0620199a', '\x7b226e616d65223a224e6f742074616b656e2066726f6d2069747320666c6f6f7220796574222c226d616368696e6573223a5b7b226964223a226e6f6e65227d5d2c226a6f6273223a5b5d7d', NULL, '\x789cbd564972db3814bd0b37bd08e302a1c9d62e5ea7ba375eb54ac5824888449b0458006895a2e201fa48b950ce91ff0170881cab15c7ed72d926a63fbcfffe708a8c659647eb5354b1a36a2d7ed52c2b85e4265a6f4e91c8a375f490445ddc7fd3c9f72ceab67164b86d1b7f3de77bd65620262178a2b42884849b94d0e5c7847ea4c94342d78bf99a920f84ac09016151a5ac41c59f13fcfb8fdae13fa70076e268cf6a511d61750f8bbcd5cc0a053267045760fb9c800ca6b578e2f00676f7420a53e2e20427ba9552c80265aa86f7af23941c3cf51e820ceb9e375a159a1b6752d8d2bc66c24b59515457b4700135ec5965384852a03cdd6b55476bd956155c2979359e8300f534b95f72a6f37450c84d5bf7f636421affb5e345db9bea2dc8b9f6f20134666c3a3830d9f3def75b42a6b96a7776b484c914013875a0e1337d86389d22fee9e788df5e89b837c1036175fbc6389c80789992b941cbc8249a21006f83d0ec1942b32b3899d00b1081236bf2124e6f40182feed71943fe138cf93330e657d02559be822fafc6214a2645cc17a918cb9cb68119bf0fd435c4f9f6efd7c5395a6e6f0a1145da72cb5c713a483421faeb8f3fb9a8a2ee7df873869697c40e4cd8a19e91ee1d49d6b958213a2e960fcebc1db359991af16510f943fe59a52a6c3fd8705acb8ad0ba42cc412197f910348c034f083c6b2a26e504a286b5069ffa4ad5c02307ae3bc566e6dbd4069b52dff47aa9f07000f71cf90c9c73a2c7660190592e99cc7820cb03bdeca65f5df6933ef7f38293fdf2252f5ff47088fbaf3b397bb593ffa35ddda012c96db9ae4d9a954c16282571f16c94b626eda79c3ea184b14a1f5d1b124e58b2ba5bdd2e56cb25d63d7674fc1de71e5c8d390c570ec296a9ab8fb05032b5a2f6df072e8a12d30fe29ae3200692c80d1c64c7ace2e33d6f25b8ab8d5b3b03c7e39de6ec3187aa124e9125ce26483fdb6a48b724a41b6f82f7bd8b2ecd27cf4f5d78ef4b06ce69a3b37096a9baa97848da4da879be516268a6c0685e7166ced16afb8de5fc763940007b3704874d2f2f54cfeb257a4a4c656d7bb685107b73cf259e8d853bbe577aac8d7bebcaf4bd1f46542bc73a268c837fa41f30eb31749d2d4e245084fb591428b8abf83018bd108527a645e8155efd1096d4946cb4aa66da0dda61f4c9343f989076521d5c7180a2ff2454eb2870692effdb578d8cd75cba94dbf8311c7f110f023f2b9ac4cec56dbcf133803b858027f19224319d93fec2d60dd4b57055c7736783cf095e22b1331f42b3f5d3c5c6bd24f1dd727a86fd87e1bc9d22db7d15f849a65acdb2c754c350a81d4f87e216d46212255b3ff56ee8cdedc2af666eb50a2b34627673b78829aa851204e4f635a83b2b1e6e67af39ffe2073e640ee456c11059d0b5e8be03c1b6559e');
INSERT INTO public.run_problems VALUES ('99ad719a-ea20-44bf-a593-6d0c7efd05e8', '\x789cc552b16ec23010fd975b1b90ed0484bc959991ad4291832f6070e2d471825ac4bfd797509aa14ba54a4cf6dd7bf7ded3e9aee0bc39981a24082696332e66826fb9908b4cf2d50b63923148a052fba3a9b105f97605a3237bcb635bf5ca585558cc4bef2a90ec967cc3e2577897c0c91513990dc95cd01c8e01244fe0bd537530e163285af389c3c735e85530ae9e4cd260a92a632317d6b1d0ddc80199b204827396d83bf2f46851b5518b112dbed94fd28df89704af7f4cb09a24489fb2032e2611b2a72c812f87937890a21786ae19e53596aab3946720b9e284fb607a1cc0312bea3c28afe932db21e1a35d5a77c983a9c86cce571171fe6c9dd2542fee3e7782980bbaf033b68daa094f63e97aba76b2be7d01eb94f880', NULL, NULL);
INSERT INTO public.run_problems VALUES ('5b61fb6a-a8bd-4183-bb2b-1105d5317c85', '\x7b226e616d65223a224e6f742074616b656e2066726f6d2069747320666c6f6f7220796574222c226d616368696e6573223a5b7b226964223a226e6f6e65227d5d2c226a6f6273223a5b5d7d', NULL, NULL);
INSERT INTO public.run_problems VALUES ('90636e73-23e4-499d-b5f8-2e99cea88876', '\x789c9d52cb6ec23010fc97bdd644b67914f9d63b476e558516b2018313a789036a11ff5eaf1350caa96a4ededd19cfccc657f08ddddb0a0c68a91713a5275aad9536f39951cb17298d9420a0c4ddc156d48279bf82cd237aad631bcf681d6e1d6d8ac697606426d5e2e9bb893b63fa57c68780a3df8ec4562a522f64f787004609f8ecb00a367ca5a2b5df940ebea60683f555cfccbbbe8a227c63438eb065a47ed27c15111b0733f9f0ba9afd433031d96981a575110b6f204636a65240f0de313a1aaa79ebd7fb6afb05dd62db615551be19f535fc0a2007bf6a91828dae6c2974f5909e0aec1cbb4f20bf3dd22ed833a5619f2c8a046c72feaf6dcaf36817ce5f36c1962c96a9659cf8e6e43ce65ccf079d01a033cdefe3446d8dbceb6c1a4b7fe6b7c2d2b71ff446b999', NULL, NULL);
INSERT INTO public.run_problems VALUES ('99cb34e8-86b8-4a8e-8a8b-0f5d9716630a', '\x789cc552b16ec23010fd975b1b90ed0484bc959991ad4291832f6070e2d471825ac4bfd797509aa14ba54a4cf6dd7bf7ded3e9aee0bc39981a24082696332e66826fb9908b4c0af6c298640c12a8d4fe686a6c41be5dc1e8c8def2d856bd32561516f3d2bb0a24bb25dfb0f815de257072c5446643321734876300c91378ef541d4cf8188ad67ce2f0710d7a158cab27933458aacad8c885752c74377240a62c81e09c25f68e3c3d5a546dd462448b6ff6937423fe25c1eb1f13ac2609d2a7ec808b4984ec294be0cbe1241ea4e885a16b46798da5ea2ce51948ae38e13e981e0770cc8a3a0fca6bbacc7648f86897d65df2602a329bf355449c3f5ba734d58bbbcf9d20e6822efc8c6da36ac2d358ba9eae9dac6f5fd664f879', NULL, NULL);
INSERT INTO public.run_problems VALUES ('753b7643-f4e6-4243-a128-a4b82ef6e7ee', '\x789c9d52cb6ec23010fc97bdd644b679b4f28d3b476e558516b2018313a789036a11ff5eaf1350caa96a4ededd19cfccc657f08ddddb0a0c68a91713a5275aad9536f399d1f2454a232508287177b015b560deaf60f3885eebd8c6335a875b479ba2f125189949b578fa6ee2ce98fe95f121e0e8b723b1958ad40bd9fd218051023e3bac820d5fa968ed37a583afa9c1607dd533f3aeafa208dfd890236c19a99f345f45c4c6c14c3ebcae66ff104c4c765a60695dc4c212c4c8c6540a08de3b464743356ffd7a5f6dbfa05b6c3bac2aca37a3be865f01e4e0572d52b0d1952d85ae1ed253819d63f709e4b747da057ba634ec934591804dceffb54d791eedc2f9cb26d892c532f51627be39398f39d7f3416700e84cf3fb38515b23ef3a9bc6d29ff9adb0f4ed07e464b992', NULL, NULL);
INSERT INTO public.run_schedules VALUES ('eaac476a-7327-48bc-ada5-ff7c2ebccefa', '\x7b226e616d65223a22636f6d706c65746564222c2274696d655f756e6974223a226d696e757465222c226f726967696e223a6e756c6c2c2274696d655f7a6f6e65223a6e756c6c2c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22656464222c226f626a656374697665223a5b7b22676f616c223a2274617264795f6a6f6273222c2276616c7565223a312c22626f756e64223a307d2c7b22676f616c223a226d616b657370616e222c2276616c7565223a35302c22626f756e64223a34357d5d2c226d657472696373223a7b22776f726b6c6f6164223a35302c2273657475705f74696d65223a31302c226368616e67656f76657273223a322c226d616b657370616e223a35302c2274617264795f6a6f6273223a312c2277656967687465645f74617264795f6a6f6273223a312c22746f74616c5f74617264696e657373223a332c2277656967687465645f74617264696e657373223a332c226d61785f74617264696e657373223a332c22666c6f775f74696d65223a3130362c2277656967687465645f666c6f775f74696d65223a3130362c226d6f766573223a307d2c2276696f6c6174696f6e73223a5b5d2c226d616368696e6573223a5b7b226964223a224d31222c2267726f7570223a6e756c6c2c2262617463685f73697a65223a6e756c6c2c226d61785f776f726b6c6f6164223a6e756c6c2c22617661696c61626c655f66726f6d223a302c22646f776e74696d65223a5b5d2c2263616c656e646172223a6e756c6c2c22706175736573223a66616c73652c22776f726b6c6f6164223a35302c2273657475705f74696d65223a31302c226368616e67656f76657273223a322c227574696c697a6174696f6e223a312c226d657461223a6e756c6c2c226f7065726174696f6e73223a5b7b226a6f62223a224a31222c226f7065726174696f6e223a2231222c2266616d696c79223a225231222c2273657475705f7374617274223a302c227374617274223a302c22656e64223a31302c226261746368223a6e756c6c2c2272656d6f756e74223a66616c73657d2c7b226a6f62223a224a32222c226f7065726174696f6e223a2231222c2266616d696c79223a225232222c2273657475705f7374617274223a31302c227374617274223a31352c22656e64223a32352c226261746368223a6e756c6c2c2272656d6f756e74223a66616c73657d2c7b226a6f62223a224a34222c226f7065726174696f6e223a2231222c2266616d696c79223a225231222c2273657475705f7374617274223a32352c227374617274223a33302c22656e64223a34302c226261746368223a6e756c6c2c2272656d6f756e74223a66616c73657d2c7b226a6f62223a224a33222c226f7065726174696f6e223a2231222c2266616d696c79223a225231222c2273657475705f7374617274223a34302c227374617274223a34302c22656e64223a35302c226261746368223a6e756c6c2c2272656d6f756e74223a66616c73657d5d2c226d61696e74656e616e6365223a5b5d7d5d2c226a6f6273223a5b7b226964223a224a31222c2272656c65617365223a302c22647565223a32312c22646561646c696e65223a6e756c6c2c22656e64223a31302c2274617264696e657373223a302c22776569676874223a312c226d657461223a6e756c6c7d2c7b226964223a224a32222c2272656c65617365223a302c22647565223a34362c22646561646c696e65223a6e756c6c2c22656e64223a32352c2274617264696e657373223a302c22776569676874223a312c226d657461223a6e756c6c7d2c7b226964223a224a33222c2272656c65617365223a302c22647565223a34372c22646561646c696e65223a6e756c6c2c22656e64223a35302c2274617264696e657373223a332c22776569676874223a312c226d657461223a6e756c6c7d2c7b226964223a224a34222c2272656c65617365223a31392c22647565223a34302c22646561646c696e65223a6e756c6c2c22656e64223a34302c2274617264696e657373223a302c22776569676874223a312c226d657461223a6e756c6c7d5d2c22737461676573223a5b7b226964223a2231222c226f7065726174696f6e73223a342c22776f726b6c6f6164223a35302c2273657475705f74696d65223a31307d5d2c2267726f757073223a5b7b226964223a6e756c6c2c226d616368696e6573223a312c22776f726b6c6f6164223a35302c2273657475705f74696d65223a31302c227574696c697a6174696f6e223a317d5d2c226f76656e73223a5b5d2c22746f6f6c73223a5b5d2c226372657773223a5b5d2c2263616c656e64617273223a5b5d7d', '\x5b5b224a31222c2231222c224d31222c302c302c3630302c66616c73655d2c5b224a32222c2231222c224d31222c3630302c3930302c313530302c66616c73655d2c5b224a33222c2231222c224d31222c323430302c323430302c333030302c66616c73655d2c5b224a34222c2231222c224d31222c313530302c313830302c323430302c66616c73655d5d');
INSERT INTO public.run_schedules VALUES ('3a8fe73a-1ba1-4ee7-a5eb-7954c1123dcd', '\x7b226e616d65223a226f6e65206c6f74222c2274696d655f756e6974223a226d696e757465222c226f726967696e223a6e756c6c2c2274696d655f7a6f6e65223a6e756c6c2c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22736561726368222c226f626a656374697665223a5b7b22676f616c223a2277656967687465645f74617264696e657373222c2276616c7565223a302c22626f756e64223a307d2c7b22676f616c223a226d616b657370616e222c2276616c7565223a33352c22626f756e64223a6e756c6c7d2c7b22676f616c223a22776f726b6c6f6164222c2276616c7565223a33302c22626f756e64223a6e756c6c7d5d2c226d657472696373223a7b22776f726b6c6f6164223a33302c2273657475705f74696d65223a302c226368616e67656f76657273223a302c226d616b657370616e223a33352c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a33352c2277656967687465645f666c6f775f74696d65223a33352c226d6f766573223a307d2c2276696f6c6174696f6e73223a5b5d2c226d616368696e6573223a5b7b226964223a225431222c2267726f7570223a6e756c6c2c2262617463685f73697a65223a6e756c6c2c226d61785f776f726b6c6f6164223a6e756c6c2c22617661696c61626c655f66726f6d223a302c22646f776e74696d65223a5b5d2c2263616c656e646172223a6e756c6c2c22706175736573223a66616c73652c22776f726b6c6f6164223a33302c2273657475705f74696d65223a302c226368616e67656f76657273223a302c227574696c697a6174696f6e223a302e383537312c226d657461223a6e756c6c2c226f7065726174696f6e73223a5b7b226a6f62223a224c31222c226f7065726174696f6e223a2231222c2266616d696c79223a224c31222c2273657475705f7374617274223a352c227374617274223a352c22656e64223a33352c226261746368223a6e756c6c2c2272656d6f756e74223a66616c73657d5d2c226d61696e74656e616e6365223a5b5d7d5d2c226a6f6273223a5b7b226964223a224c31222c2272656c65617365223a302c22647565223a6e756c6c2c22646561646c696e65223a6e756c6c2c22656e64223a33352c2274617264696e657373223a302c22776569676874223a312c226d657461223a6e756c6c7d5d2c22737461676573223a5b7b226964223a2231222c226f7065726174696f6e73223a312c22776f726b6c6f6164223a33302c2273657475705f74696d65223a307d5d2c2267726f757073223a5b7b226964223a6e756c6c2c226d616368696e6573223a312c22776f726b6c6f6164223a33302c2273657475705f74696d65223a302c227574696c697a6174696f6e223a302e383537317d5d2c226f76656e73223a5b5d2c22746f6f6c73223a5b5d2c226372657773223a5b5d2c2263616c656e64617273223a5b5d7d', '\x5b5b224c31222c2231222c225431222c3330302c3330302c323130302c66616c73655d5d');
INSERT INTO public.run_schedules VALUES ('ae988a69-b04e-470a-97f4-1fe59569a982', '\x7b226e616d65223a226f6e65206c6f74222c2274696d655f756e6974223a226d696e757465222c226f726967696e223a6e756c6c2c2274696d655f7a6f6e65223a6e756c6c2c226f7574636f6d65223a226665617369626c65222c22736f6c7665645f6279223a22736561726368222c226f626a656374697665223a5b7b22676f616c223a2277656967687465645f74617264696e657373222c2276616c7565223a302c22626f756e64223a307d2c7b22676f616c223a226d616b657370616e222c2276616c7565223a33352c22626f756e64223a6e756c6c7d2c7b22676f616c223a22776f726b6c6f6164222c2276616c7565223a33302c22626f756e64223a6e756c6c7d5d2c226d657472696373223a7b22776f726b6c6f6164223a33302c2273657475705f74696d65223a302c226368616e67656f76657273223a302c226d616b657370616e223a33352c2274617264795f6a6f6273223a302c2277656967687465645f74617264795f6a6f6273223a302c22746f74616c5f74617264696e657373223a302c2277656967687465645f74617264696e657373223a302c226d61785f74617264696e657373223a302c22666c6f775f74696d65223a33352c2277656967687465645f666c6f775f74696d65223a33352c226d6f766573223a307d2c2276696f6c6174696f6e73223a5b5d2c226d616368696e6573223a5b7b226964223a225431222c2267726f7570223a6e756c6c2c2262617463685f73697a65223a6e756c6c2c226d61785f776f726b6c6f6164223a6e756c6c2c22617661696c61626c655f66726f6d223a302c22646f776e74696d65223a5b5d2c2263616c656e646172223a6e756c6c2c22706175736573223a66616c73652c22776f726b6c6f6164223a33302c2273657475705f74696d65223a302c226368616e67656f76657273223a302c227574696c697a6174696f6e223a302e383537312c226d657461223a6e756c6c2c226f7065726174696f6e73223a5b7b226a6f62223a224c31222c226f7065726174696f6e223a2231222c2266616d696c79223a224c31222c2273657475705f7374617274223a352c227374617274223a352c22656e64223a33352c226261746368223a6e756c6c2c2272656d6f756e74223a66616c73657d5d2c226d61696e74656e616e6365223a5b5d7d5d2c226a6f6273223a5b7b226964223a224c31222c2272656c65617365223a302c22647565223a6e756c6c2c22646561646c696e65223a6e756c6c2c22656e64223a33352c2274617264696e657373223a302c22776569676874223a312c226d657461223a6e756c6c7d5d2c22737461676573223a5b7b226964223a2231222c226f7065726174696f6e73223a312c22776f726b6c6f6164223a33302c2273657475705f74696d65223a307d5d2c2267726f757073223a5b7b226964223a6e756c6c2c226d616368696e6573223a312c22776f726b6c6f6164223a33302c2273657475705f74696d65223a302c227574696c697a6174696f6e223a302e383537317d5d2c226f76656e73223a5b5d2c22746f6f6c73223a5b5d2c226372657773223a5b5d2c2263616c656e64617273223a5b5d7d', '\x5b5b224c31222c2231222c225431222c3330302c3330302c323130302c66616c73655d5d');
INSERT INTO public.run_schedules VALUES ('99ad719a-ea20-44bf-a593-6d0c7efd05e8', '\x789ced564d73db2010fd2f5cab78242cc71eddda738fb9753c1a24619904810681d5c4e3ffde057d5a516227d374d24e4f12cbb2bb8ff7603922410a8a226138f79066058d8d601a45a860c2688a3c2415cb99000bf6f1ed4d806f707017e0681546c1e68bef47be8fda954f52f4a1a4d1a9b491d18e928a25dc86aa243fd02c4e1ec19c4a516965522d954d92dcd354b3032cf87144b9241c4547545396ef35acd044654cd0aa4251e00de61d97756c53a3c85f041b9891ea814b92d9f10af2516dcad6012fb0870af240ab92083bbf84a13c501bd23f79e840b801b7601d2e6e3d944823323bc28bcd690b9e542b9656aea83e4710fa931c304ef744e414022bf0f6c729d730b2401ee37b993493670047762d35e163d453dfc15c909f13cb685730f6e7b7cb4db4f01d7a2639d10c3801022c5e92ee6d44470703ace82e009a72254dd9519c109deee38a3df5a4db5a86ed696ce4401827c07fbc53b270059e9b62a22f882b93b568cab6a5a584539111d5252889a96ca13bc22b3a96c07ac24e30c38ed18cb32787dc490b7826bd844baafa3d39222007eafc6eb7a19f01831def48c1b815f537d4a5ac8013ed52b47f363bb59a1a44e3662ec37fc16d19f9676e107cce6979e6e438eb002a5a80cc75bb7527afc7b87c13c67000197620d797404e0bbbd26d166438d989d7403a6d33a1a92022758ab2b81b85e3ff0ab7ece3d7d8fffa6f283c7c13c6bf5de1606a5a4b7799bb5b4c510ead993a0a33dbfb2cb68c928cb3a18ff784b6de5768d9cc384d5176699c679fe9f2bab9963891757f9e9d909f81dc7c1c48f0f8f32097732003fc12caf56f40b97a17caa986df84329c4579fb712857ef14ec7b506edde5908f5f5b67af0cb087deebef4e1bc3b5ae2146d7b0ba871cbe1062da2a6c486823dd8b504bc9dbdf54d1ba3a6f55ed50c8dae184efe57d4fb84c1f68d6acac89124ce46d1c234a264437d7b434f7f82659e6accd0de64eb83b0120906d73131eba55a35f452dc8ac298dd6fc3186c72eed4a8eb984f06a649bb92cfb2be2aa135c2a0a2f6a53c56e59dbc547b6918ace05d23b8dcccf2fb54f53cc128d0edc55e7e1038b093f4131dbd3e917596b9e80', '\x789c8b8e56f23154d25102e1102061a0636660a063640224d212738a536375800a8c600a8c7028304632012c05264c8c50149920998255512c00b40f2029');
INSERT INTO public.run_schedules VALUES ('90636e73-23e4-499d-b5f8-2e99cea88876', '\x789cdd564b8fda3010fe2b91afcda2383cb6cdadc74a7be4d64591890df1e2d891e390ee22fe7bc7ce83988685f6584ecc783c8f6f663ee7842429184a642d44880c2f585a4b6e50820a2e6bc3508894e67b2e411347f1ea09c74f315ee338592e12fcf54b14255184ba9b1f4a0eae546d32653d2355c22111605429716434ddbe833653b232bace8cd236c6f68d65861fc1fee709ed15982727d430becf0ddc3044532e5955a1048717f54ea826b5915112cdf0573851fa2014a1565e423c66eab233886771880a72605549a43d9f83a88eccba8cce213a125183d9339ec51178daaa5ad25e3c6fc09619cdb3caa5354459447e100c729613b967e0598371348eb98866115e8d7f801b54f69ebea96d6bec553cd21b658818c3706d7b5117e4d7956604d3540a53704ed9f56859b0b812c4706821f4cb8243b2dcc673dde3000c5ac7d0d5bd5675d90fc496982c4f2bfe318c88cdf48265ab2347c205d90a96eeb42a6c9faef270a9f856293193d3f96d984eaa1ad91666b3cd88609212ddc72c495dd9dc774454cc1b22bfbb13cdad0d17fcc341d182cf0c1936a064da07894bc3249199cbe31cf650cdff03a81ed9040f2cfc09582704830f79be2cd0e8041418e41d29b8b00cf21df5212b9877730b80ee105f9f3e8788493a3dea23b7f711bb61364f22cf0c824d19cd3d23d7f91e13cd0a6021d3a17d9e182150b514d1afdd8b454833c148659b10ff5933ad59db2dca0815fc42d80e8ca91b9dbbc90a57dee8d4934673efa1e8c33acb21f27de753dc773545c346b9b9195088baa2f1ea56d5532370b3eaeb976fb2eae53f57edcfc323556fdc08eec7ec8b91bf51f8f355b52e1c015d5cf4b4d3f37a7c6fd97d269c2dad4f58fd9efc8c52a2fb9b69d6543ebd74a254cdad2d86a3fb9bb8152a3b303a66103cc1201a1aeb04a9d2ae426411ad2a4011d43f4cc0abc0511d0d940c5ed11abfa23068729ee5f6c87264d0709307520550407080f4e40cd901ece2c69fc5cd99a05ec475ce02a15c5888972b41c11900d2102db9dc77f0d4b2e452bafa363dbbba0f124269afb59c7174429bc3cb1c6ddaa79bde23d6523378d7eb6ac0a47bc547e2dc65a5996d3b7563255923de53f818607d0b53a1202f3dd24d50d44db279880b864cbbedf535f739c8dfaae1ee58ed73c94d96786889fd749fefa6bb702fc7dfa5bb399f7f03e68d8c59', '\x789c8b8e56f23151d2513204e21063251d431d3303431d231320919698539c1a1b0b007ecf0817');
INSERT INTO public.run_schedules VALUES ('99cb34e8-86b8-4a8e-8a8b-0f5d9716630a', '\x789ced564d6fdb300cfd2fbace0d6cc5690adfb6f38ebd0d8121db8aa356960c598ad706f9efa3e4cfb86e9216ebd00d3bd9a228924f7c22794082141445c270ee21cd0a1a1bc1348a50c184d11479482a96330112ece3db9b00dfe0e03ec0d12a8cb0ffc5f723df47edc967297a53d2e8545acb684b49c5126e4d5592ef6916274f204ea5a8b432a996ca3a491e68aad91e0efc38a05c128ea203aa29cb771a4e68a232266855a128f006f196cb3ab6ae51e42f823bd891ea914b92d9f50afc516dca56012fb0870af248ab9208bbbf84a5dc536bd23f7a684fb801b5601d2e6e3d94482332bbc28bbbe30634a9562cad5c50bd8f20f4273e609dee88c8291856a0ed8f5dae6165813cc50f3269364f008ee45a6ac2c7a8a7ba83b8203f2792d1ad60eccf5f97db68e13bf44c72a219e4041260f19274672dba7430c08aee034853aea429bb142744a7bbb862cf7dd26d2cc3f53432b2278c13c87fbc55b270019e8a62a22f902b93b568c2b6a1a584539111d5392889a96ca05bc22b3aa6c07a929d60263b4633ce9e1d72472dc833e9295c52d5dfc901417220ceeff61afa1d10d8f596148c5b527f439dcb0a72a29d8bf6cf7aa796530369dcce65f8afa82d23ff440d8ccf292d4f945cce3a808a164073dd5eddd1eb312edf84311c40861dc8f52590d3c0ae549b05194e6ee21c48c76d26341544a48e511677c370fc9fe136fbf85cf6bffe1b0c0fdf84f16f6738889ad6d2157357c514e5d09aa94b61667b9fc59651927136f4f13ea1adf6155c36334a53949d1ba7d97bba7c6eae254e68ddbf6747e41720ef3e0e640813c11f07b99c0319e0d750ae7f03cad5bb504e39fc2694e12ccadb8f43b97a2761df8372e38a433e9eb64ea60c9087def9b9d3da70ad6bb0d135ac6e90c3174c4c5b8535096da49b08b594bcfd4d15adabd356d52e85ac1d4ef85ebef784cbf49166cdc99a28c144deda31a26442747b4d4b73c337c932276d2a987be1ee050041364d25dc77a746bf8a5a9059131aadf9530cc32eed428eb904f36a249b29967d89b8ea05978ac2446daad81d6bbbf8483662d129417aa591f86551fb34c12cd1e8c15df51e3e3098f01304b3391e7f011e7a9da0', '\x789c8b8e56f23154d25102e1102061a0636660a063640224d212738a536375800a8c600a8c7028304632012c05264c8c50149920998255512c00b40f2029');
INSERT INTO public.run_schedules VALUES ('753b7643-f4e6-4243-a128-a4b82ef6e7ee', '\x789cdd564b8f9b3010fe2bc8d7d20893c756dc7aacb4c7dcba1172b03778636c644ce86e94ffdeb10304a7ce26edb13965c6e3797c33f3992392a4622893ad103132bc62792bb94119aab86c0d4331529aefb8044d9aa4abaf38fd9ae2354eb3e5224b932f49922509ea6f7e2839ba52ad2994f58c540d87448051a3c481d17cfb0eda42c9c6e8b6304adb18db3756187e00fb9f47b453609e1d51c7f8ae3470c3104db9644d83321c5fd4af4275b98d8cb26486bfc189d27ba108b5f212e231d3d6bd413a4b6354913d6b6a22edf91c447560d665728ad1818816cc9ef02c4dc0d356b5920ee26903b6cc685e342ead31ca22f18360908b92c81d03cf1a8c9369cc45324bf06afa03dca0b2f7fc4d6dcfc65ec513bd518688290cd7b61775457e5d692630855208c119b21bd0b260712588e1d042e897058714a58de7bac70118b44ea1ab3badda7a18882d31459937fc631c119be905cbb38e1c0817642b58feaa5565fb7495874bc5b7ca89094e271ea793aa4e9e0bb3d916443049891e62d6a46d6ceeaf4434cc1b22bfbb81e6b6860bfee1a03883cf0c1937a066da07894bc3249185cbe3140f50cdff03a81ed9040f2cfc09584704830f793e2fd0e4041418e45752716119e43b1a423630efe61600fd21be3e7d8a1193343cea13b7f711bb6136cf12cf0c82858ce69e91ebfc80896615b090e9d13e05460854678a18d6eed922a49960a4b14d48ffac99b6ecdc2dca0815fc42d80e8cd08dde5db0c295373a6dd068ee3d144358673946beef3cc47d5753346e949b9b1185a42f1aaf6e551d1a819b555fbf7cc1aa97ff5cb53f0f8f54bd7123b89bb22f46fe46e1cf57d5ba7004747131d0cec0ebe9bd65f79970b6b43e61f507f2334a89fe6fa159d7f8f4d28b5275b7b6188eee6fe256a862cfe894417080413434d60952e57d85c822da348022a87f98883791a33a1a2919bda0357e4171d495bc28ed91e5c8a8e3a68ca48aa080680fe9c919b203d8c74d3f8b5b3241bd88eb924542b9b010af5482823300a4235a72b9ebe16965cda574f56d0676751f2484d2416b39e3e084730ecf73b4393fddf41eb1d69ac1bbde362326fd2b3e11e72e2bcd6cdba91b2bc93af19ec3c7001b5a980b0579e9892e405137c9e6212e1833edb7d7d7dce7207fabc6bb53b5cf253759e2a125f6d37dba9beec2bd1c7f97eee674fa0da5158be2', '\x789c8b8e56f23151d2513204e21063251d431d3303431d231320919698539c1a1b0b007ecf0817');
INSERT INTO public.run_schedules VALUES ('e88ac6b0-4681-49d9-8f00-1533fe7d6110', '\x789ccd5649afe32810fe2f5cc7fd06bc64f1b1a5becdb16fa3c822362fa143c0c23899bca7fcf729f0861d67e9a7398c1445a6a885aafaea834f24e991a154d64204c8f023cb6ac90d4ad191cbda301420a5f98e4b9084385c7cc3d1b770f5132f528ce1f70726f08f5acb0f25c115fa516b55b23fbf332dc00e1cd4265736085225e85101b24a89132bb2ed05a4b99295d1756e94b6dadb5f2c37fc04fa7f7fa29d02f5f4139d19dfed0d5818aa0b2e5955a1940483f85da873660f8152fc4656b0a3f441285ad87502f198a9cb56217c0b0374a407569554dafd0896eac4accbf81aa0131535a82d71f8b606cdadaa65d12daf1bd06546f3bc72c7eaa32cf02408acf33d953b069e3528633f26892358db5c2ed92fb59d2433911b65a8f013b7b67305895c8c7fa622af36eb389e2f9adb688b806d0db812d470e80cb4c1e64cf3bd75e99ac2215ff49340b3765ad565879e2d35f93eabf8478f277b98a1448d8c9e2817742b58f6aed511a5f1924c85193563b891284d880fb7429d657370384e05f91aeb089ac56cabe2a5edb895ce7a0a7d4f6030ab940c4ab6e73915a049352816f452816149ebcad60390cb7cb89109106670501b2ef8872baf83eb72b570a8a25d8d607c745ffd4f044880b87fd982f73b20a8e8b1147642dfe9918b66924481baf07d594880fc6f572212ade291e2f39abfa8765bd0b5a38bd829858d92834a97ad664718313079a7a2626ec2289786492a73dbe1cd35e83017fe3f3037024413a28383cbc1c743f202314c00819390bc0288700208e263c1ed8e90003dc73d14488c7187054746f7b1b0f6e83ebc8f05a7168ed4ee6021c15fc6420b84336307c872c8261ab2892c150379b1aa4ff3ce71e3347e7edc64a2d4787e96fbd5036df41f81d676ef1968e3c9bdfc45d0fe2e873d40ebcc3883a8b9dcba763a6ad34c305a313b9de0afa8fbe2148c16f092e8d71e81b536b3c33bae43dd288d3d7aa29768cbbb58fb2bd85dd143f67ddbddfcf53935387449b59fb349b9499c4f6a66bcbaa41e2bbd9ceb782c67df1bd364376eb676febba0bf957c14908737645f33f2c8ec96486d78375843f86e9cbad74a143c79a34da937c289750b40efd06b94125e7e5b05858173e60d4f418092d103380bd09e89a273bd5cac6e9c2fe2c43d2073cdce9e47c3f27d35780c3b8f64ecd1e1c75cda255993db0098e0d87fad7841da574b2e54c58ad1b3693530e7ea0e57ce10cbbd791973209c45aa737be1c2d7f35b762b547e702704db33d592cb5ddb885a965cca6eaf2124f70aa745e1a40d8fc0e06d9a8be4d4e97a9f9ad9fa351427d9595c324be8ced8d9499509058e75279f272b8f835e628e52337852d755e60c5bf6f564de748e49a657f2c4b73ce3b1c74bc3fdb5e3448fceb3b95eff057aa65c2d', '\x789c8b8e56f23154d2512a4ecc2dc849053242803c230b2333032869616c6062a0939698539c1aab03546c045403d21002645818591800559818804853101bae0e24ad549e9a9a9d53a9a4636e015661686660101b0b0034f21bd7');
INSERT INTO public.runs VALUES ('ae988a69-b04e-470a-97f4-1fe59569a982', 'set aside', 'queued', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'set aside', '9890fd122817365f0d91b1de78d363de514d44f067ef8315e6321e7ffbfc09a2', '2026-12-21 12:54:17.558777+00', '2026-12-21 12:54:17.629091+00', NULL, 1, 0, 0.06322226999964187, false, NULL, NULL, 1, '{"outcome": "feasible", "solved_by": "search", "objective": [{"goal": "weighted_tardiness", "value": 0, "bound": 0}, {"goal": "makespan", "value": 35, "bound": null}, {"goal": "workload", "value": 30, "bound": null}], "metrics": {"workload": 30, "setup_time": 0, "changeovers": 0, "makespan": 35, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 35, "weighted_flow_time": 35, "moves": 0}, "violation_count": 0}', NULL, NULL, 0, false, NULL, 1, '2026-12-21 12:54:17.713934+00', '[]');
INSERT INTO public.runs VALUES ('eaac476a-7327-48bc-ada5-ff7c2ebccefa', 'completed', 'completed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'completed', '4bc5155d857fe6996751d0cc5ed7bebe0eaec373233b5bcf4130bd84ded287b4', '2026-12-21 12:54:16.560992+00', '2026-12-21 12:54:16.674818+00', '2026-12-21 12:54:16.894771+00', 1, 0, 0.2182339150003827, false, 'finished', NULL, 2, '{"outcome": "feasible", "solved_by": "edd", "objective": [{"goal": "tardy_jobs", "value": 1, "bound": 0}, {"goal": "makespan", "value": 50, "bound": 45}], "metrics": {"workload": 50, "setup_time": 10, "changeovers": 2, "makespan": 50, "tardy_jobs": 1, "weighted_tardy_jobs": 1, "total_tardiness": 3, "weighted_tardiness": 3, "max_tardiness": 3, "flow_time": 106, "weighted_flow_time": 106, "moves": 0}, "violation_count": 0}', NULL, NULL, 0, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('c4a94c57-4b49-4ad1-8885-df82c96a774b', 'cancelled', 'cancelled', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'cancelled', '07fbde47e6995d0b90eabd4c8fa6b680c50b6923ac7c6c662453301347d32bea', '2026-12-21 12:54:17.033061+00', NULL, '2026-12-21 12:54:17.090831+00', 0, 0, 0, false, 'stopped', NULL, 0, NULL, NULL, NULL, 0, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('73d44fcc-2f89-453e-83c4-4265bf664390', 'queued', 'queued', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'queued', '0e912ea3bcb84b8d2c89f16f7a672f4087e47ab0f5e7586043e2db382bf442fd', '2026-12-21 12:54:17.848772+00', NULL, NULL, 0, 0, 0, false, NULL, NULL, 0, NULL, NULL, NULL, 0, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('788e30f7-9bd1-4dee-8980-71f332a586dc', 'failed', 'failed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'failed', 'db3eb5016183d9ff46c81ad244965bf6094452673ecfb56a5fc6c5d155adb6fd', '2026-12-21 12:54:17.174259+00', '2026-12-21 12:54:17.249768+00', '2026-12-21 12:54:17.286365+00', 1, 0, 0.02555186700010381, false, 'solver_crashed', 'It died.', 0, NULL, NULL, NULL, 0, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('3a8fe73a-1ba1-4ee7-a5eb-7954c1123dcd', 'running', 'running', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'running', 'c41ba0b751b69466ed8981a79900d4d709beb750682245817d7d6cfcb7d30e90', '2026-12-21 12:54:17.374816+00', '2026-12-21 12:54:17.433558+00', NULL, 1, 0, 0.04353679199994076, false, NULL, NULL, 1, '{"outcome": "feasible", "solved_by": "search", "objective": [{"goal": "weighted_tardiness", "value": 0, "bound": 0}, {"goal": "makespan", "value": 35, "bound": null}, {"goal": "workload", "value": 30, "bound": null}], "metrics": {"workload": 30, "setup_time": 0, "changeovers": 0, "makespan": 35, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 35, "weighted_flow_time": 35, "moves": 0}, "violation_count": 0}', NULL, NULL, 0, false, 'gone', 0, NULL, '[]');
INSERT INTO public.runs VALUES ('6b2c1cfa-d071-4e9c-bae1-8fa0a323d0ba', 'one lot', 'queued', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'comparison/bcc4e2ce-7a2c-49b8-9063-624efcf3308d/0', 'a9f8522ea44cda6dfd4ebde76fd5cce3f9862b3aa8462e4d137904e95438bc8f', '2026-12-21 12:54:18.065604+00', NULL, NULL, 0, 0, 0, false, NULL, NULL, 0, NULL, NULL, NULL, -1, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('34d2f88a-a6ff-43ed-bc93-eeb55113b7e7', 'one lot', 'queued', 'eddlc', '{"algorithm": "eddlc", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', 'comparison/bcc4e2ce-7a2c-49b8-9063-624efcf3308d/1', 'a9f8522ea44cda6dfd4ebde76fd5cce3f9862b3aa8462e4d137904e95438bc8f', '2026-12-21 12:54:18.095175+00', NULL, NULL, 0, 0, 0, false, NULL, NULL, 0, NULL, NULL, NULL, -1, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('99ad719a-ea20-44bf-a593-6d0c7efd05e8', NULL, 'completed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 12:54:18.526841+00', '2026-12-21 12:54:18.604161+00', '2026-12-21 12:54:19.161248+00', 1, 0, 0.5552426939993893, false, 'finished', NULL, 3, '{"outcome": "feasible", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "weighted_flow_time": 0.18, "workload": 0.5, "setup_time": 2.2, "makespan": 0.3, "moves": 10}, "value": 174.6, "bound": 172.8}], "metrics": {"workload": 140, "setup_time": 20, "changeovers": 0, "makespan": 70, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 220, "weighted_flow_time": 220, "moves": 0}, "violation_count": 0}', 'live', 'request', 20, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('90636e73-23e4-499d-b5f8-2e99cea88876', NULL, 'completed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 12:54:19.498422+00', '2026-12-21 12:54:19.590871+00', '2026-12-21 12:54:19.908353+00', 1, 0, 0.2968768900000214, false, 'proven', NULL, 2, '{"outcome": "optimal", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "weighted_flow_time": 0.18, "workload": 0.5, "setup_time": 2.2, "makespan": 0.3, "moves": 10}, "value": 71.208, "bound": 71.208}], "metrics": {"workload": 40, "setup_time": 10, "changeovers": 0, "makespan": 40.016666666666666, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 40.016666666666666, "weighted_flow_time": 40.016666666666666, "moves": 1}, "violation_count": 0}', 'live', 'request', 20, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('99cb34e8-86b8-4a8e-8a8b-0f5d9716630a', NULL, 'completed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 12:54:20.18967+00', '2026-12-21 12:54:20.274784+00', '2026-12-21 12:54:20.773821+00', 1, 0, 0.4914169079993371, false, 'finished', NULL, 3, '{"outcome": "feasible", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "weighted_flow_time": 0.18, "workload": 0.5, "setup_time": 2.2, "makespan": 0.3, "moves": 10}, "value": 174.6, "bound": 172.8}], "metrics": {"workload": 140, "setup_time": 20, "changeovers": 0, "makespan": 70, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 220, "weighted_flow_time": 220, "moves": 0}, "violation_count": 0}', 'replayed', 'request', 20, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('5b61fb6a-a8bd-4183-bb2b-1105d5317c85', NULL, 'queued', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 12:54:23.12385+00', NULL, NULL, 0, 0, 0, false, NULL, NULL, 0, NULL, 'replayed', 'request', 20, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('753b7643-f4e6-4243-a128-a4b82ef6e7ee', NULL, 'completed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 12:54:21.046946+00', '2026-12-21 12:54:21.135869+00', '2026-12-21 12:54:21.502241+00', 1, 0, 0.3599118090005504, false, 'proven', NULL, 3, '{"outcome": "optimal", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "weighted_flow_time": 0.18, "workload": 0.5, "setup_time": 2.2, "makespan": 0.3, "moves": 10}, "value": 71.208, "bound": 71.208}], "metrics": {"workload": 40, "setup_time": 10, "changeovers": 0, "makespan": 40.016666666666666, "tardy_jobs": 0, "weighted_tardy_jobs": 0, "total_tardiness": 0, "weighted_tardiness": 0, "max_tardiness": 0, "flow_time": 40.016666666666666, "weighted_flow_time": 40.016666666666666, "moves": 1}, "violation_count": 0}', 'replayed', 'request', 20, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('e88ac6b0-4681-49d9-8f00-1533fe7d6110', NULL, 'completed', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 12:54:22.016953+00', '2026-12-21 12:54:22.099587+00', '2026-12-21 12:54:22.826422+00', 1, 0, 0.7092445330008559, false, 'proven', NULL, 3, '{"outcome": "optimal", "solved_by": "constructor", "objective": [{"goal": {"weighted_tardiness": 1, "weighted_flow_time": 0.18, "workload": 0.5, "setup_time": 2.2, "makespan": 0.3, "moves": 14}, "value": 702.92, "bound": 702.92}], "metrics": {"workload": 60, "setup_time": 20, "changeovers": 0, "makespan": 1430, "tardy_jobs": 1, "weighted_tardy_jobs": 1, "total_tardiness": 30, "weighted_tardiness": 30, "max_tardiness": 30, "flow_time": 944, "weighted_flow_time": 944, "moves": 0}, "violation_count": 0}', 'real', 'request', 20, false, NULL, 0, NULL, '[]');
INSERT INTO public.runs VALUES ('241a5877-7780-43f1-b826-6a9f0620199a', NULL, 'queued', 'edd', '{"algorithm": "edd", "time_limit": 10, "threads": null, "seed": 0, "parameters": {}}', NULL, NULL, '2026-12-21 12:54:22.998528+00', NULL, NULL, 0, 0, 0, false, NULL, NULL, 0, NULL, 'replayed', 'what_if', 0, false, NULL, 0, NULL, '[]');
INSERT INTO public.shared_run_keys VALUES ('shared', 'b0ef1a0f49e867a3d2b9c7bf7f160ee3329ca675d029fadc016077859ed57793', '5b61fb6a-a8bd-4183-bb2b-1105d5317c85');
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
