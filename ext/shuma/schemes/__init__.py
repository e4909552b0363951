"""The methods of numbering, each behind the interface of :class:`~shuma.Scheme`."""
