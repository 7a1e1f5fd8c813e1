"""Testfloor: a scheduling service for semiconductor test floors."""
