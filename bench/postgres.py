"""Time lookups in a PostgreSQL B-tree, on a server that is started here on loopback."""

import getpass
import glob
import shutil
import socket
import tempfile

import harness
import psycopg


def probe_micros(keys: list[str], queries: list[str]) -> float | None:
    """Return the microseconds of one prepared lookup, or None if PostgreSQL is not installed."""
    found = glob.glob("/usr/lib/postgresql/*/bin/pg_ctl") or [shutil.which("pg_ctl") or ""]
    if not found[0]:
        return None
    with tempfile.TemporaryDirectory() as folder, socket.socket() as spare:
        control = [found[0], "-s", "-D", f"{folder}/db"]
        if getpass.getuser() == "root":  # PostgreSQL refuses to run as root
            shutil.chown(folder, "postgres")
            control = ["runuser", "-u", "postgres", "--", *control]
        spare.bind(("127.0.0.1", 0))
        port = spare.getsockname()[1]
        spare.close()
        harness.run(*control, "init", "-o", "-U bench -A trust")
        harness.run(*control, "start", "-l", f"{folder}/log", "-o", f"-h 127.0.0.1 -p {port} -k ''")
        try:
            address = f"host=127.0.0.1 port={port} user=bench dbname=postgres"
            with psycopg.connect(address, autocommit=True) as db:
                db.execute('CREATE TABLE molecules (smiles text COLLATE "C" PRIMARY KEY)')
                db.execute("INSERT INTO molecules SELECT unnest(%s::text[])", (keys,))
                db.execute("VACUUM ANALYZE")
                select, cursor = "SELECT 1 FROM molecules WHERE smiles = %s", db.cursor()
                lookups = (cursor.execute(select, (q,), prepare=True).fetchone() for q in queries)
                return 1e6 / harness.rate(len(queries), lambda: list(lookups))
        finally:
            harness.run(*control, "stop", "-m", "fast")
