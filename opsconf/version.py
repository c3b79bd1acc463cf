"""The one place that holds the version. A batch's progress file is keyed on it."""

VERSION = "0.2.0"
