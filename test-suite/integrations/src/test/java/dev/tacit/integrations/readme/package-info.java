/** The README's example, kept here so that it is linted. NewProjectTest runs the README's copy. */
package dev.tacit.integrations.readme;
