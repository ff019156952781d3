"""A daily Dualis stage for Airflow. With --resume, a retry solves only what is missing."""

from datetime import datetime, timedelta

from airflow import DAG
from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator

with DAG("depots", start_date=datetime(2026, 1, 1), schedule="@daily", catchup=False):
    SparkSubmitOperator(
        task_id="choose_depots",
        conn_id="spark_default",
        application="hdfs:///apps/dualis/dualis.jar",
        java_class="io.dualis.spark.cli.Main",
        application_args=[
            "batch", "k-median", "hdfs:///data/customers/{{ ds }}",
            "--group-by", "region",
            "--k", "5",
            "--time-limit", "60",
            "--out", "hdfs:///data/depots/{{ ds }}",
            "--out-format", "parquet",
            "--resume",
        ],
        retries=2,
        retry_delay=timedelta(minutes=5),
    )
