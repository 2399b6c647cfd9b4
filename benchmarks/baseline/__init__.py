"""The yardstick: the least that a Django REST framework view can do with 100 readings. Not part of Tilth."""
