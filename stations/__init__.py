from stations import moved

moved.install()
