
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

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.country (
    code text NOT NULL COLLATE pg_catalog."C",
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    _version bigint DEFAULT 1 NOT NULL
);

CREATE TABLE public.tacit_cache (
    id text NOT NULL COLLATE pg_catalog."C",
    revision bigint NOT NULL,
    shape text COLLATE pg_catalog."C",
    content text COLLATE pg_catalog."C",
    reads text COLLATE pg_catalog."C",
    characters bigint NOT NULL,
    built_at bigint NOT NULL,
    expires_at bigint NOT NULL,
    build_millis bigint,
    claimed_until bigint NOT NULL
);

CREATE TABLE public.tacit_cache_change (
    name text NOT NULL COLLATE pg_catalog."C",
    mark bigint NOT NULL,
    weight bigint NOT NULL
);

CREATE TABLE public.tacit_receipt (
    writer uuid NOT NULL,
    counter bigint NOT NULL,
    written_at timestamp with time zone NOT NULL
);

CREATE TABLE public.tacit_schema (
    kind text NOT NULL COLLATE pg_catalog."C",
    table_name text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    java_name text NOT NULL COLLATE pg_catalog."C",
    stored_as text NOT NULL COLLATE pg_catalog."C",
    sql_type text NOT NULL COLLATE pg_catalog."C",
    state text NOT NULL COLLATE pg_catalog."C",
    former_name text NOT NULL COLLATE pg_catalog."C",
    family text NOT NULL COLLATE pg_catalog."C"
);

COPY public.country (code, updated_at, _version) FROM stdin;
fr	2026-12-21 08:41:42.263175+00	1
\.

COPY public.tacit_cache (id, revision, shape, content, reads, characters, built_at, expires_at, build_millis, claimed_until) FROM stdin;
c178e4b754dd1e7b7230dd0fdba04ba816e7fe960844d9bded8ea35b8300ae3b	0	dev.tacit.schema.FormatOne$Point de5d839ef04590a0	[{"x":1,"labels":["a"]}]	{"#all":0}	24	1797842502227	9223372036854775807	21	0
8c573c749278adf670bfd8b9038794a7a8664cc157f3e77e135ccf3ce22207c5	0	list of key of country	["fr"]	{"#all":0,"country":13586}	6	1797842502333	9223372036854775807	31	0
65c11b98ec1bda7ed9cf46511642cf8be8c3bde65561a1afef8515de3e16359b	8968068901973646504	java.math.BigDecimal 879e80108f42517f	["1.50"]	{"country":13586,"#all":0}	8	1797842502357	9223372036854775807	\N	0
\.

COPY public.tacit_cache_change (name, mark, weight) FROM stdin;
country	-2879055478565911391	13586
#73	-2758489135828498597	53018
\.

COPY public.tacit_receipt (writer, counter, written_at) FROM stdin;
\.

COPY public.tacit_schema (kind, table_name, name, java_name, stored_as, sql_type, state, former_name, family) FROM stdin;
format				1				
table	country		dev.tacit.schema.FormatOne$Country					country
column	country	code	(key)	TEXT	text			
column	country	updated_at	(updated at)	INSTANT	timestamp with time zone			
column	country	_version	(version)	LONG	bigint			
\.

ALTER TABLE ONLY public.country
    ADD CONSTRAINT country_pkey PRIMARY KEY (code);

ALTER TABLE ONLY public.tacit_cache_change
    ADD CONSTRAINT tacit_cache_change_pkey PRIMARY KEY (name, mark);

ALTER TABLE ONLY public.tacit_cache
    ADD CONSTRAINT tacit_cache_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.tacit_receipt
    ADD CONSTRAINT tacit_receipt_pkey PRIMARY KEY (writer);

ALTER TABLE ONLY public.tacit_schema
    ADD CONSTRAINT tacit_schema_pkey PRIMARY KEY (kind, table_name, name);

