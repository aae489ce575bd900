"""Makes a long history out of one stored run, far faster than a bench could."""

import sqlite3
from contextlib import closing
from pathlib import Path

LAST_DAY = "2026-03-10"


def multiply(
    database: Path, runs: int, a_day: int, station: str, captures: bool = False
) -> None:
    """Adds real-looking copies of the first run, whose values vary by 1 %, up to LAST_DAY."""
    with closing(sqlite3.connect(database)) as connection, connection:
        connection.execute("PRAGMA synchronous = OFF")

        def copy(table: str, source: str, **changes: str) -> None:
            columns = [row[1] for row in connection.execute(f"PRAGMA table_info({table})")]
            values = ", ".join(changes.get(name, f"{table}.{name}") for name in columns)
            connection.execute(
                f"WITH RECURSIVE copies(n) AS (VALUES (1) UNION ALL "
                f"SELECT n + 1 FROM copies WHERE n < {runs}) "
                f"INSERT INTO {table} SELECT {values} FROM copies CROSS JOIN {source}"
            )

        days_back = f"({runs} - n + 0.5) / {a_day}.0"
        time = f"strftime('%Y-%m-%dT%H:%M:%fZ', julianday('{LAST_DAY}') + 1 - {days_back})"
        last_run, last_attempt = connection.execute(
            "SELECT max(run), max(attempt) FROM runs JOIN attempts USING (run)"
        ).fetchone()
        run, attempt = f"{last_run} + n", f"{last_attempt} + n * 100 + attempts.position"
        of_first = "JOIN attempts USING (attempt) WHERE attempts.run = 1"
        noise = " + ".join(["random() % 10000"] * 3)
        copy(
            "runs",
            "runs WHERE run = 1",
            run=run,
            run_id=f"printf('{station}-%08d', n)",
            serial=f"upper(printf('{station}%08d', n))",
            station=f"'{station}'",
            is_virtual="0",
            started_at=time,
            finished_at=time,
        )
        copy("run_documents", "run_documents WHERE run = 1", run=run)
        copy("instruments", "instruments WHERE run = 1", run=run)
        copy("attempts", "attempts WHERE run = 1", run=run, attempt=attempt)
        copy(
            "measurements",
            f"measurements {of_first} AND measurement <= 100",
            measurement="NULL",
            attempt=attempt,
            value=f"value * (1 + ({noise}) / 1e6)",
        )
        if captures:
            copy("traces", f"traces {of_first}", attempt=attempt)
