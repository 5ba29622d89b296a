"""The strength of sections, from where their bars really are."""
