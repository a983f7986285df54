"""The estimators, and the kernels that compute them on one traversal."""
