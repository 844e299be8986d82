/** The service provider's state in SQL that HSQLDB, PostgreSQL, MySQL and MariaDB all understand. */
@NullMarked
package org.vicino.store.jdbc.internal;

import org.jspecify.annotations.NullMarked;
