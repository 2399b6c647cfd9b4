"""Pages, the API and the offline entry app. They hold no rules: the apps below do."""
