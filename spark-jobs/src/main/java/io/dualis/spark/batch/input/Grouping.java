package io.dualis.spark.batch.input;

import java.io.Serializable;
import java.util.List;

/**
 * How an order's tables are cut into instances.
 *
 * @param prefix what the instances' names start with
 * @param sideTables the names of the side tables that have the whole key
 * @param shapes the columns other than the key: of the main table, then of those side tables
 */
record Grouping(String prefix, List<String> columns, List<String> sideTables, List<Shape> shapes)
    implements Serializable {}
