from app.cli import main

if __name__ == "__main__":  # the API's helper processes import this module too
    main()
